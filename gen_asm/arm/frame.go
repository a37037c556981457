package arm

// Local reserves n words of the stack frame and returns a new register that points at the first, which is aligned for
// a vector.
func (f *Func) Local(n int) Reg {
	offset := 8 + f.ir.AllocLocal(8*(n+1)).Disp // the link register is saved at 0(RSP), which is aligned
	r := f.Reg()
	f.Op("ADD", Imm(int64(offset+offset%VectorBytes)), Reg("RSP"), r)
	return r
}

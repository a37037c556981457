package arm

// Local reserves n words of the stack frame and returns a new register that points at the first.
func (f *Func) Local(n int) Reg {
	offset := f.ir.AllocLocal(8 * n).Disp
	r := f.Reg()
	f.Op("ADD", Imm(int64(8+offset)), Reg("RSP"), r) // the link register is saved at 0(RSP)
	return r
}

package arm

import "math/bits"

// Loop runs body over count words: first in blocks of 1, 2, 4 … for the remainder, then unroll at a time, which is a
// power of two. It consumes count and leaves the flags alone. body steps its own pointers, and the registers that it
// takes are freed after each block.
func (f *Func) Loop(count Reg, unroll int, body func(n int)) {
	block := func(n int) func() { return func() { f.Scope(func() { body(n) }) } }
	log := bits.TrailingZeros(uint(unroll))
	for bit := range log {
		f.Unless(block(1<<bit), "TBZ", Imm(int64(bit)), count)
	}
	if log > 0 {
		f.Op("LSR", Imm(int64(log)), count)
	}
	f.Unless(func() { f.Repeat(count, block(unroll)) }, "CBZ", count)
}

// Repeat runs body count ≥ 1 times, consuming count and leaving the flags alone.
func (f *Func) Repeat(count Reg, body func()) {
	top := f.NewLabel("loop")
	f.Label(top)
	body()
	f.Op("SUB", Imm(1), count)
	f.Op("CBNZ", count, top)
}

// Advance moves a pointer on by n words, leaving the flags alone.
func (f *Func) Advance(n int, pointer Reg) { f.Op("ADD", Imm(int64(8*n)), pointer) }

// Load reads words first … first+n-1 from a pointer into new registers.
func (f *Func) Load(pointer Reg, first, n int) []Reg {
	regs := f.Regs(n)
	for i := 0; i+1 < n; i += 2 {
		f.Op("LDP", Word(pointer, first+i), Pair(regs[i], regs[i+1]))
	}
	if n%2 == 1 {
		f.Op("MOVD", Word(pointer, first+n-1), regs[n-1])
	}
	return regs
}

// Store writes regs to the words from first on.
func (f *Func) Store(pointer Reg, first int, regs []Reg) {
	n := len(regs)
	for i := 0; i+1 < n; i += 2 {
		f.Op("STP", Pair(regs[i], regs[i+1]), Word(pointer, first+i))
	}
	if n%2 == 1 {
		f.Op("MOVD", regs[n-1], Word(pointer, first+n-1))
	}
}

// LoadNext reads n words into new registers and steps the pointer past them.
func (f *Func) LoadNext(pointer Reg, n int) []Reg {
	regs := f.Load(pointer, 0, n)
	f.Advance(n, pointer)
	return regs
}

// StoreNext writes regs and steps the pointer past them.
func (f *Func) StoreNext(pointer Reg, regs []Reg) {
	f.Store(pointer, 0, regs)
	f.Advance(len(regs), pointer)
}

// Each is [Func.Repeat] for a body whose registers are freed after it.
func (f *Func) Each(count Reg, body func()) { f.Repeat(count, func() { f.Scope(body) }) }

// Until runs body for as long as two registers differ, and frees the registers that it takes.
func (f *Func) Until(at, end Reg, body func()) {
	f.Op("CMP", at, end)
	f.Unless(func() {
		top := f.NewLabel("loop")
		f.Label(top)
		f.Scope(body)
		f.Op("CMP", at, end)
		f.Op("BNE", top)
	}, "BEQ")
}

// Put writes r, and then moves the pointer by some words. LLVM's models make a store's own step wait for its data.
func (f *Func) Put(r, pointer Reg, step int) {
	f.Op("MOVD", r, Word(pointer, 0))
	f.Advance(step, pointer)
}

package gcd

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/arm"
	"github.com/numtower/numtower/gen_asm/x86"
)

// A pass applies a matrix to a and b in place. Every kind computes two sums f·a + g·b + carry, in which the carry
// fits a word because f + g ≤ B. Over n words ^b is B^n - 1 - b, so the differences are sums too:
//
//	 (f0·a - g0·b) = f0·a + g0·^b + g0     - g0·B^n
//	^(g1·b - f1·a) = f1·a + g1·^b + g1 - 1 - g1·B^n
type pass int

const (
	add pass = iota
	subtract
	halve // subtract, and drop the low word
)

func (p pass) formula() string {
	if p == add {
		return "a, b = f0·a + g0·b, f1·a + g1·b"
	}
	return "a, ^b = f0·a + g0·^b + g0, f1·a + g1·^b + g1 - 1"
}

// lag is how many words below its source a result is stored.
func (p pass) lag() int {
	if p == halve {
		return 1
	}
	return 0
}

func (p pass) passADX(f *x86.Func) {
	var carries [2]reg.GPVirtual
	if p == add {
		carries = [2]reg.GPVirtual{f.Arg("aCarry"), f.Arg("bCarry")}
	}
	if forA, forB := p.applyADX(f, f.Base("a"), f.Base("b"), f.Len("a"), x86.Word(f.Arg("m"), 0), carries); p == subtract {
		f.Ret()
	} else {
		f.Ret(forA, forB)
	}
}

// applyADX emits the pass and returns its two results. It steps both pointers and consumes n. Only add takes carries.
func (p pass) applyADX(f *x86.Func, a, b, n reg.Register, m operand.Mem, carries [2]reg.GPVirtual) (forA, forB reg.Register) {
	if p != add {
		carries = [2]reg.GPVirtual{f.Copy(m.Offset(8 * g0)), f.Copy(m.Offset(8 * g1))}
		f.DECQ(carries[1])
	}
	// Each row has a flag to itself, which is clear again after every sum of two words.
	zero, adds := f.Zero(), [2]func(from, to operand.Op){f.ADCXQ, f.ADOXQ}
	column := func(i int) (lo [2]reg.Register) {
		var hi [2]reg.Register
		f.MOVQ(x86.Word(a, i), reg.RDX)
		for row, entry := range []int{f0, f1} {
			lo[row], hi[row] = f.GP64(), f.GP64()
			f.MULXQ(m.Offset(8*entry), lo[row], hi[row])
			adds[row](carries[row], lo[row])
			adds[row](zero, hi[row])
		}
		f.MOVQ(x86.Word(b, i), reg.RDX)
		if p != add {
			f.NOTQ(reg.RDX)
		}
		for row, entry := range []int{g0, g1} {
			product := f.GP64()
			f.MULXQ(m.Offset(8*entry), product, carries[row])
			adds[row](product, lo[row])
			adds[row](hi[row], carries[row])
		}
		return lo
	}
	store := func(i int, forA, forB reg.Register) {
		if p != add {
			f.NOTQ(forB)
		}
		f.MOVQ(forA, x86.Word(a, i-p.lag()))
		f.MOVQ(forB, x86.Word(b, i-p.lag()))
	}

	f.Comment(p.formula())
	if p == halve {
		column(0)
		f.Advance(1, a, b)
		f.DECQ(n)
	}
	f.Loop(x86.Loop{
		Count: n, Pointers: []reg.Register{a, b}, Unroll: 4,
		Enter: func() { f.XORL(zero.As32(), zero.As32()) },
		Body: func(n int) {
			for i := range n {
				lo := column(i)
				store(i, lo[0], lo[1])
			}
		},
	})
	if p != halve {
		return carries[0], carries[1]
	}
	aNegative, bNegative := f.Zero(), f.Zero()
	f.SUBQ(m.Offset(8*g0), carries[0])
	f.SETCS(aNegative.As8())
	f.SUBQ(m.Offset(8*g1), carries[1])
	f.SETCC(bNegative.As8())
	store(0, carries[0], carries[1])
	return aNegative, bNegative
}

func (p pass) passARM64(f *arm.Func) { p.emitARM64(f, false) }

func halveNarrow(f *arm.Func) { halve.emitARM64(f, true) }

func (p pass) emitARM64(f *arm.Func, narrow bool) {
	var carries [2]arm.Reg
	if p == add {
		carries = [2]arm.Reg{f.Arg("aCarry"), f.Arg("bCarry")}
	}
	if forA, forB := p.applyARM64(f, f.Base("a"), f.Base("b"), f.Len("a"), f.Load(f.Arg("m"), 0, 4), carries, narrow); p == subtract {
		f.Ret()
	} else {
		f.Ret(forA, forB)
	}
}

// applyARM64 is [pass.applyADX] for arm64. Only halve has a form for narrow cores.
func (p pass) applyARM64(f *arm.Func, a, b, n arm.Reg, m []arm.Reg, carries [2]arm.Reg, narrow bool) (forA, forB arm.Reg) {
	if p != add {
		carries = [2]arm.Reg{f.Copy(m[g0]), f.Copy(m[g1])}
		f.Op("SUB", arm.Imm(1), carries[1])
	}
	// column replaces one word of each operand by the low words of the two sums.
	column := func(x, y arm.Reg) {
		lo, hi, product := f.Regs(2), f.Regs(2), f.Regs(2)
		if p != add {
			f.Op("MVN", y, y)
		}
		for row, entries := range [][2]arm.Reg{{m[f0], m[g0]}, {m[f1], m[g1]}} {
			f.Op("MUL", entries[0], x, lo[row])
			f.Op("UMULH", entries[0], x, hi[row])
			f.Op("MUL", entries[1], y, product[0])
			f.Op("UMULH", entries[1], y, product[1])
			f.Op("ADDS", product[0], lo[row])
			f.Op("ADC", product[1], hi[row])
		}
		for row, result := range []arm.Reg{x, y} {
			f.Op("ADDS", carries[row], lo[row], result)
			f.Op("ADC", arm.ZR, hi[row], carries[row])
		}
		if p != add {
			f.Op("MVN", y, y)
		}
	}

	f.Comment(p.formula())
	dropColumn := func() {
		f.Scope(func() { column(f.LoadNext(a, 1)[0], f.LoadNext(b, 1)[0]) })
		f.Op("SUB", arm.Imm(1), n)
	}
	if narrow {
		refused := f.NewLabel("refused")
		f.Scope(func() { threeProducts(f, a, b, n, m, carries, refused) })
		f.Unless(func() {
			f.Label(refused)
			dropColumn()
		}, "B")
	} else if p == halve {
		dropColumn()
	}
	f.Loop(n, 2, func(n int) {
		x, y := f.LoadNext(a, n), f.LoadNext(b, n)
		for i := range n {
			f.Scope(func() { column(x[i], y[i]) })
		}
		f.Store(a, -n-p.lag(), x)
		f.Store(b, -n-p.lag(), y)
	})
	if p != halve {
		return carries[0], carries[1]
	}
	aNegative, bNegative := f.Reg(), f.Reg()
	f.Op("SUBS", m[g0], carries[0])
	f.Op("CSET", arm.LO, aNegative)
	f.Op("SUBS", m[g1], carries[1])
	f.Op("CSET", arm.HS, bNegative)
	f.Op("MVN", carries[1], carries[1])
	f.Store(a, -1, carries[:1])
	f.Store(b, -1, carries[1:])
	return aNegative, bNegative
}

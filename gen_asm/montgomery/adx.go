package montgomery

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// The word kernels keep a window of a running sum in registers. A row adds a word times a window's width of words,
// and slides the window up by one, so a product of two words costs one MULX and two additions, and no memory traffic.
// That takes every register, so they are assigned here.
var (
	window             = []reg.Register{reg.R8, reg.R9, reg.R10, reg.R11, reg.R12, reg.R13, reg.R14, reg.R15, reg.RBP}
	low, spare         = reg.RAX, reg.RBX
	source, sum, index = reg.RSI, reg.RDI, reg.RCX
)

func clearFlags(f *x86.Func) { f.XORL(low.As32(), low.As32()) }

// closeChains adds both carry flags to top.
func closeChains(f *x86.Func, top reg.Register) {
	f.MOVL(operand.U32(0), low.As32())
	f.ADOXQ(low, top)
	f.ADCXQ(low, top)
}

// rowADX adds DX·v, and the word in unless that is nil, to the window w, whose lowest word then leaves in spare.
// With k = len(w) the sum is at most (B^k - 1) + (B - 1)(B^k - 1) + (B - 1) < B^(k+1), so nothing carries out.
func rowADX(f *x86.Func, w []reg.Register, v operand.Mem, in operand.Op) {
	clearFlags(f)
	f.MOVQ(w[0], spare)
	if in != nil {
		f.ADOXQ(in, spare)
	}
	below := reg.Register(spare)
	for j, r := range w {
		f.MULXQ(v.Offset(8*j), low, r)
		f.ADCXQ(low, below)
		if j+1 < len(w) {
			f.ADOXQ(w[j+1], r)
		}
		below = r
	}
	closeChains(f, below)
}

// quotientADX sets DX to the multiple of m that clears the word bottom.
func quotientADX(f *x86.Func, bottom reg.Register) {
	f.MOVQ(bottom, reg.RDX)
	f.IMULQ(f.ArgSlot("inverse"), reg.RDX)
}

// upperInverseADX returns the place of the upper word of -1/m mod B². If m·inverse = k·B - 1, that word is k·inverse.
// It leaves source pointing at m.
func upperInverseADX(f *x86.Func) operand.Mem {
	upper := f.AllocLocal(8)
	f.MOVQ(f.BaseSlot("m"), source)
	f.MOVQ(f.ArgSlot("inverse"), reg.RDX)
	f.MULXQ(x86.Word(source, 0), low, spare)
	f.MOVQ(x86.Word(source, 1), low)
	f.IMULQ(reg.RDX, low)
	f.LEAQ(operand.Mem{Base: low, Index: spare, Scale: 1, Disp: 1}, low)
	f.IMULQ(reg.RDX, low)
	f.MOVQ(low, upper)
	return upper
}

// mostForTwoQuotients is the longest row that is over before the next one's quotient is ready.
const mostForTwoQuotients = 6

// twoQuotientsADX sets DX and second to the multiple of m that clears the two lowest words of w. That costs a product
// more than two single ones, but the second row need not wait for the first.
func twoQuotientsADX(f *x86.Func, w []reg.Register, upperInverse operand.Mem, second reg.Register) {
	f.MOVQ(w[0], reg.RDX)
	f.MULXQ(f.ArgSlot("inverse"), low, second)
	f.IMULQ(upperInverse, reg.RDX)
	f.MOVQ(w[1], spare)
	f.IMULQ(f.ArgSlot("inverse"), spare)
	f.ADDQ(reg.RDX, second)
	f.ADDQ(spare, second)
	f.MOVQ(low, reg.RDX)
}

func mulADX(f *x86.Func) {
	upper := upperInverseADX(f)
	f.MOVQ(f.BaseSlot("x"), source)
	f.MOVQ(f.BaseSlot("y"), index)
	f.MOVQ(f.BaseSlot("t"), sum)
	f.MOVQ(f.LenSlot("m"), low)
	f.Switch(low, 2, len(window), func(n int) {
		f.Comment("t = x·y")
		w, high := window[:n], make([]operand.Op, n)
		for _, r := range w {
			f.XORQ(r, r)
		}
		for i := range n {
			f.MOVQ(x86.Word(index, i), reg.RDX)
			rowADX(f, w, x86.Word(source, 0), nil)
			f.MOVQ(spare, x86.Word(sum, i))
		}
		for i, r := range w {
			high[i] = x86.Word(sum, n+i)
			f.MOVQ(r, high[i])
			f.MOVQ(x86.Word(sum, i), r)
		}
		f.MOVQ(f.BaseSlot("z"), index)
		f.MOVQ(f.BaseSlot("m"), source)
		finishADX(f, high, upper)
		f.RET()
	})
}

func sqrADX(f *x86.Func) {
	upper := upperInverseADX(f)
	f.MOVQ(f.BaseSlot("z"), index)
	f.MOVQ(f.BaseSlot("t"), sum)
	f.MOVQ(f.LenSlot("m"), low)
	f.Switch(low, 2, len(window), func(n int) {
		f.Repeat(f.ArgSlot("count"), func() { finishADX(f, diagonalADX(f, triangleADX(f, n)), upper) })
		f.RET()
	})
}

// triangleADX sums the products of distinct words of z, and returns where each of the sum's 2n words lies: in its own
// register if there are enough, and otherwise in t. The first and the last word are zero, and are left unset.
func triangleADX(f *x86.Func, n int) []operand.Op {
	f.Comment("t = Σ z[i]·z[j]·B^(i+j) for i < j")
	at := func(position int) reg.Register { return window[position%len(window)] }
	words := make([]operand.Op, 2*n)
	for p := range words {
		if words[p] = x86.Word(sum, p); 2*n <= len(window) {
			words[p] = at(p)
		}
	}
	for i := range n - 1 {
		f.MOVQ(x86.Word(index, i), reg.RDX)
		clearFlags(f)
		for j := i + 1; j < n; j++ {
			lo, hi := reg.Register(low), reg.Register(spare)
			if j == 1 {
				lo = at(1)
			}
			if i == 0 || j == n-1 {
				hi = at(i + j + 1)
			}
			f.MULXQ(x86.Word(index, j), lo, hi)
			if lo == low {
				f.ADCXQ(lo, at(i+j))
			}
			if hi == spare {
				f.ADOXQ(hi, at(i+j+1))
			}
		}
		closeChains(f, at(i+n))
		for _, p := range []int{2*i + 1, 2*i + 2} {
			if operand.IsMem(words[p]) {
				f.MOVQ(at(p), words[p])
			}
		}
	}
	return words
}

// diagonalADX completes the square from its triangle. It leaves the lower half in the window and returns the upper.
func diagonalADX(f *x86.Func, words []operand.Op) (high []operand.Op) {
	f.Comment("t = 2·t + Σ z[i]²·B^2i")
	n := len(words) / 2
	clearFlags(f)
	for p, home := range words {
		if p%2 == 0 {
			f.MOVQ(x86.Word(index, p/2), reg.RDX)
			f.MULXQ(reg.RDX, low, spare)
		}
		r := reg.Register(reg.RDX)
		if p < n || !operand.IsMem(home) {
			r = window[p]
		}
		if p == 0 {
			f.MOVQ(low, r)
			continue
		}
		if p == 2*n-1 {
			f.MOVQ(operand.U32(0), r)
		} else if operand.IsMem(home) {
			f.MOVQ(home, r)
		}
		f.ADCXQ(r, r)
		f.ADOXQ([]reg.Register{low, spare}[p%2], r)
		if r == reg.RDX {
			f.MOVQ(r, home)
		}
	}
	return words[n:]
}

// finishADX reduces a product whose lower half is in the window. source points at m, and index at z.
func finishADX(f *x86.Func, high []operand.Op, upperInverse operand.Mem) {
	f.Comment("z = (t + q·m)/B^n, less m if that reaches B^n")
	w := window[:len(high)]
	left := len(w)
	for ; left >= 2 && len(w) <= mostForTwoQuotients; left -= 2 {
		second := window[len(window)-1]
		twoQuotientsADX(f, w, upperInverse, second)
		rowADX(f, w, x86.Word(source, 0), nil)
		f.MOVQ(second, reg.RDX)
		rowADX(f, w, x86.Word(source, 0), nil)
	}
	for range left {
		quotientADX(f, w[0])
		rowADX(f, w, x86.Word(source, 0), nil)
	}
	f.XORL(reg.EDX, reg.EDX)
	for i, r := range w {
		f.ADCQ(high[i], r)
	}
	if n := len(w); 2*n <= len(window) { // a mask is quicker than the products below, but needs registers
		f.SBBQ(reg.RDX, reg.RDX)
		for i, t := range window[n : 2*n] {
			f.MOVQ(x86.Word(source, i), t)
			f.ANDQ(reg.RDX, t)
		}
		for i, r := range w {
			f.SBBQ(window[n+i], r)
			f.MOVQ(r, x86.Word(index, i))
		}
		return
	}
	f.SETCS(reg.DL)
	clearFlags(f)
	for i, r := range w {
		f.MULXQ(x86.Word(source, i), low, spare)
		f.SBBQ(low, r)
		f.MOVQ(r, x86.Word(index, i))
	}
}

// reduceADX clears t a window at a time. The window's quotient words come one by one from the first words of m, and
// are then the vector by which each further word of m is multiplied.
func reduceADX(f *x86.Func) {
	quotient, left, carry := f.AllocLocal(8*windowWords), f.AllocLocal(8), f.AllocLocal(8)
	next := f.NewLabel("window")
	f.MOVQ(f.BaseSlot("t"), sum)
	f.MOVQ(f.LenSlot("m"), index)
	f.MOVQ(index, left)
	f.MOVQ(operand.U32(0), carry)
	f.Here(next)
	f.MOVQ(f.BaseSlot("m"), source)
	f.MOVQ(left, low)
	f.Switch(low, 0, windowWords, func(k int) {
		if k == 0 {
			f.MOVQ(carry, low)
			f.NEGQ(low)
			f.Ret(low)
			return
		}
		w := window[:k]
		for i, r := range w {
			f.MOVQ(x86.Word(sum, i), r)
		}
		f.XORL(index.As32(), index.As32())
		countUp(f, operand.U8(k), func() {
			quotientADX(f, w[0])
			f.MOVQ(reg.RDX, quotient.Idx(index, 8))
			rowADX(f, w, x86.Word(source, 0), nil)
		})
		f.CMPQ(index, f.LenSlot("m"))
		f.Unless(f.JEQ, func() {
			countUp(f, f.LenSlot("m"), func() {
				f.MOVQ(x86.Word(source, 0).Idx(index, 8), reg.RDX)
				rowADX(f, w, quotient, x86.Word(sum, 0).Idx(index, 8))
				f.MOVQ(spare, x86.Word(sum, 0).Idx(index, 8))
			})
		})
		f.Comment("Add the window to t. Its carry belongs where the next window will end up.")
		f.MOVQ(carry, low)
		f.NEGQ(low)
		for i, r := range w {
			f.ADCQ(x86.Word(sum, i).Idx(index, 8), r)
			f.MOVQ(r, x86.Word(sum, i).Idx(index, 8))
		}
		f.SBBQ(low, low)
		f.MOVQ(low, carry)
		f.Advance(k, sum)
		f.SUBQ(operand.U8(k), left)
		f.JMP(next)
	})
}

// countUp runs body and steps index, until that reaches end.
func countUp(f *x86.Func, end operand.Op, body func()) {
	top := f.NewLabel("row")
	f.Here(top)
	body()
	f.INCQ(index)
	f.CMPQ(index, end)
	f.JLT(top)
}

package montgomery

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/kernel"
	"github.com/numtower/numtower/gen_asm/x86"
)

// A single product doesn't repay Montgomery's form. Barrett's method takes the quotient of t = x·y from t·v, where v is a
// little under B^(2n+1)/m, and the remainder from the low words alone.
//
// The word of t·v at B^2n is the first of the fraction. In its units, rounding v down costs at most 1, the n + 2 low halves
// that are dropped from the column below cost under 1 each, and the products below those under n + 3 in all.

// barrettWords is the longest modulus, for which the sums take every register.
const barrettWords = 9

// BarrettFamily is the product modulo a short prepared number.
var BarrettFamily = kernel.Family{Name: "barrett", Kernels: []kernel.Kernel{{
	Name: "BarrettMul", Signature: "(z, x, y, prepared []word.Word) (fraction word.Word)", ADX: barrettADX,
	Doc: fmt.Sprintf("estimates x·y/m from below, sets z = x·y - the whole part·m mod B^n, and returns the word beyond the point,\n"+
		"which is less than 32 too small. z, x, y and m have n words, 2 ≤ n ≤ %d, and m is trimmed; z may be x or y.\n"+
		"prepared is -m mod B^n, and then ⌊(B^(2n+1) - 1)/m⌋ in n + 2 words.", barrettWords),
}}}

func barrettADX(f *x86.Func) {
	registers := append([]reg.Register{sum, index}, window[:windowWords]...)
	t := f.AllocLocal(8 * 2 * barrettWords)
	f.MOVQ(f.BaseSlot("x"), source)
	f.MOVQ(f.LenSlot("z"), low)
	f.Switch(low, 2, barrettWords, func(n int) {
		f.Comment("t = x·y")
		w, y := registers[:n], registers[barrettWords]
		f.MOVQ(f.BaseSlot("y"), y)
		f.MOVQ(x86.Word(y, 0), reg.RDX)
		f.MULXQ(x86.Word(source, 0), low, w[0])
		f.MOVQ(low, t)
		clearFlags(f)
		for j := 1; j < n; j++ {
			f.MULXQ(x86.Word(source, j), low, w[j])
			f.ADCQ(low, w[j-1])
		}
		f.ADCQ(operand.U8(0), w[n-1])
		for i := 1; i < n; i++ {
			f.MOVQ(x86.Word(y, i), reg.RDX)
			rowADX(f, w, x86.Word(source, 0), nil)
			f.MOVQ(spare, t.Offset(8*i))
		}
		for i, r := range w {
			f.MOVQ(r, t.Offset(8*(n+i)))
		}

		f.Comment("fraction, q = t·v/B^2n")
		f.MOVQ(f.BaseSlot("prepared"), source)
		q := registers[:n+1]
		for width := 1; width <= n+2; width++ {
			v := x86.Word(source, 2*n+2-width)
			f.MOVQ(t.Offset(8*(n-3+width)), reg.RDX)
			if width == 1 {
				f.MULXQ(v, low, q[0])
				continue
			}
			if width <= len(q) {
				f.XORQ(q[width-1], q[width-1])
			}
			clearFlags(f)
			f.MULXQ(v, low, spare)
			f.ADOXQ(spare, q[0])
			addProductsADX(f, q, v.Offset(8), width-1)
			if width <= len(q) {
				f.ADCQ(operand.U8(0), q[width-1])
			}
		}
		f.MOVQ(q[0], f.ResultSlot(0))
		for i, r := range q[1:] {
			f.MOVQ(r, t.Offset(8*(n+i)))
		}

		f.Comment("z = t - q·m")
		for i, r := range w {
			f.MOVQ(t.Offset(8*i), r)
		}
		for i := range n {
			f.MOVQ(t.Offset(8*(n+i)), reg.RDX)
			clearFlags(f)
			addProductsADX(f, w[i:], x86.Word(source, 0), n-i)
		}
		f.MOVQ(f.BaseSlot("z"), source)
		for i, r := range w {
			f.MOVQ(r, x86.Word(source, i))
		}
		f.RET()
	})
}

// addProductsADX adds DX times count words of v to w, and drops what lies above w. The carry flag is left for w[count].
func addProductsADX(f *x86.Func, w []reg.Register, v operand.Mem, count int) {
	for j := range count {
		f.MULXQ(v.Offset(8*j), low, spare)
		if f.ADCXQ(low, w[j]); j+1 < len(w) {
			f.ADOXQ(spare, w[j+1])
		}
	}
}

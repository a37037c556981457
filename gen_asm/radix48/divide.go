package radix48

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

// In place of a long operand, a division's frame has the estimate in words: a group that only passes on its carry, the
// fraction, and then the quotient.
const (
	fractionWord = lanes*longAt + groupWords
	quotientWord = fractionWord + 1
)

// A division emits Barrett's division, as its twin explains it. The short operand is first the head of x, and then the
// quotient.
type division struct {
	frame
	shortLast reg.Register
}

func divide(f *x86.Func) {
	d := division{frame: newFrame(f, longAt+shortGroups)}
	d.shortLast = d.splitHead()
	d.estimate()
	d.splitQuotient()
	d.reduce()
	d.copyQuotient()
	f.RetVector(f.Copy(x86.Word(d.base, fractionWord)))
}

func (d division) splitHead() (last reg.Register) {
	head, n, limbs := d.Base("x"), d.Len("r"), d.Len("x")
	d.LEAQ(operand.Mem{Base: head, Index: n, Scale: 8, Disp: -16}, head)
	d.SUBQ(n, limbs)
	d.LEAQ(operand.Mem{Base: limbs, Index: limbs, Scale: 1, Disp: 4}, limbs)
	return d.split(shortAt, head, limbs)
}

func (d division) estimate() {
	d.Comment("estimate = the top of head·v")
	vEnd, head, span, z := d.Base("v"), d.Copy(d.base), d.Copy(d.shortLast), d.GP64()
	d.LEAQ(operand.Mem{Base: vEnd, Index: d.Len("v"), Scale: 8}, vEnd)
	d.LEAQ(vector(d.base, longAt), z)
	s, j := d.newScanner(), d.newJoiner(z)
	j.run(func() reg.Register {
		return s.next(pairs{vector(vEnd, -1), vector(head, shortAt), span, shortGroups, true})
	}, func(more operand.LabelRef) {
		d.Advance(lanes, head)
		d.SUBQ(operand.U8(vectorBytes), span)
		d.CMPQ(span, operand.I8(-vectorBytes))
		d.JGE(more)
	})
	j.flush()
	d.MOVQ(operand.U32(0), x86.Word(z, 0))
}

func (d division) splitQuotient() {
	d.Comment("the quotient to digits")
	from, at, top := d.GP64(), d.Zero(), d.NewLabel("quotient")
	d.LEAQ(x86.Word(d.base, quotientWord), from)
	d.Here(top)
	d.VMOVDQA(d.toDoubles(d.readGroup(from)), d.local(shortAt, at))
	d.Advance(lanes, at)
	d.CMPQ(at, d.shortLast)
	d.JLE(top)
}

func (d division) reduce() {
	d.Comment("r = x + quotient·e")
	x, e, span, longest := d.Base("x"), d.Base("e"), d.Zero(), d.LenSlot("x")
	d.MOVQ(d.shortLast, longest)
	d.SHLQ(operand.U8(1), d.LenSlot("r"))
	s := d.newScanner()
	d.newJoiner(d.Base("r")).fill(d.LenSlot("r"), func() reg.Register {
		columns := s.next(pairs{vector(e, 0), vector(d.base, shortAt), span, shortGroups, false})
		d.VPADDQ(d.readGroup(x), columns, columns)
		d.Advance(lanes, e, span)
		d.lesser(span, longest)
		return columns
	})
}

// copyQuotient moves whole vectors from the top down, and the lowest of them may overlap the one before.
func (d division) copyQuotient() {
	q, n, top := d.Base("q"), d.Len("q"), d.NewLabel("copy")
	d.SUBQ(operand.U8(lanes), n)
	d.Here(top)
	v := d.load(operand.Mem{Base: d.base, Index: n, Scale: 8, Disp: 8 * quotientWord})
	d.VMOVDQU(v, operand.Mem{Base: q, Index: n, Scale: 8})
	d.SUBQ(operand.U8(lanes), n)
	d.JGT(top)
	d.VMOVDQU(d.load(x86.Word(d.base, quotientWord)), x86.Word(q, 0))
}

package butterfly

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

type vector = reg.VecVirtual

// How far ahead the kernels fetch: within a run of points, and from one tile of a row to the next.
const (
	prefetchBytes = 24 * pointBytes
	nextTileBytes = 128 * pointBytes
)

// A twiddle is a factor w and its approximation of w/p, in registers or in memory.
type twiddle struct{ factor, quotient operand.Op }

// An arithmetic emits the butterflies of one form, for the part of a point that fills one vector.
type arithmetic interface {
	load(point operand.Mem) vector
	store(v vector, point operand.Mem)
	twiddle(at operand.Mem) twiddle
	forward(pairs ...*pair)
	inverse(pairs ...*pair)
}

type pair = pairOf[vector, twiddle]

// A pairOf is the operands of a butterfly, and then its results, in one architecture's vectors and twiddles.
type pairOf[V, W any] struct {
	x, y V
	w    W
	// A form with room to spare reduces only where it is told to: x going forward, and the sum going back.
	reduce bool
}

// A form loads its constants, and returns the arithmetic for each part of a point.
type form func(f *x86.Func) []arithmetic

func pointAt(base reg.Register, i int) operand.Mem { return x86.Word(base, i*lanes) }

// countOf returns how many items of 2^log words a slice parameter holds.
func countOf(f *x86.Func, name string, log uint8) reg.GPVirtual {
	n := f.Len(name)
	f.SHRQ(operand.U8(log), n)
	return n
}

func pointsIn(f *x86.Func, name string) reg.GPVirtual   { return countOf(f, name, 3) }
func twiddlesIn(f *x86.Func, name string) reg.GPVirtual { return countOf(f, name, 4) }

func (d direction) butterflies(a arithmetic, pairs ...*pair) {
	if d == forward {
		a.forward(pairs...)
	} else {
		a.inverse(pairs...)
	}
}

func (d direction) radix2(newForm form) func(*x86.Func) {
	return func(f *x86.Func) {
		parts, x, y, w := newForm(f), f.Base("x"), f.Base("y"), f.Base("w")
		twiddles := make([]twiddle, len(parts))
		for i, a := range parts {
			twiddles[i] = a.twiddle(pointAt(w, 0))
		}
		f.Repeat(pointsIn(f, "x"), func() {
			for i, a := range parts {
				b := pair{a.load(pointAt(x, 0)), a.load(pointAt(y, 0)), twiddles[i], true}
				d.butterflies(a, &b)
				a.store(b.x, pointAt(x, 0))
				a.store(b.y, pointAt(y, 0))
			}
			f.Advance(lanes, x, y)
		})
		f.RetVector()
	}
}

// A step is one butterfly of a radix-4 pass, between two rows. Twiddle 0 is the outer one.
type step struct {
	x, y, twiddle int
	reduce        bool
}

func (d direction) layers() [2][2]step {
	if d == forward {
		return [2][2]step{{{1, 3, 0, false}, {0, 2, 0, true}}, {{0, 1, 1, false}, {2, 3, 2, false}}}
	}
	return [2][2]step{{{0, 1, 1, false}, {2, 3, 2, false}}, {{0, 2, 0, true}, {1, 3, 0, true}}}
}

func (d direction) radix4(newForm form) func(*x86.Func) {
	return func(f *x86.Func) {
		parts, block, outer, inner := newForm(f), f.Base("x"), f.Base("outer"), f.Base("inner")
		stride, triple := f.Arg("stride"), f.GP64()
		f.SHLQ(operand.U8(6), stride)
		f.LEAQ(operand.Mem{Base: stride, Index: stride, Scale: 2}, triple)
		f.Repeat(twiddlesIn(f, "outer"), func() {
			twiddles := make([][3]twiddle, len(parts))
			for i, a := range parts {
				twiddles[i] = [3]twiddle{a.twiddle(pointAt(outer, 0)), a.twiddle(pointAt(inner, 0)), a.twiddle(pointAt(inner, 2))}
			}
			x := f.Copy(block)
			rows := [4]operand.Mem{
				{Base: x}, {Base: x, Index: stride, Scale: 1}, {Base: x, Index: stride, Scale: 2}, {Base: x, Index: triple, Scale: 1},
			}
			f.Repeat(f.Arg("columns"), func() {
				for _, row := range rows {
					f.PREFETCHT1(row.Offset(nextTileBytes))
				}
				for i, a := range parts {
					d.column(a, rows, twiddles[i])
				}
				f.Advance(lanes, x)
			})
			f.LEAQ(operand.Mem{Base: block, Index: stride, Scale: 4}, block)
			f.Advance(2*lanes, outer)
			f.Advance(4*lanes, inner)
		})
		f.RetVector()
	}
}

func (d direction) column(a arithmetic, rows [4]operand.Mem, twiddles [3]twiddle) {
	var v [4]vector
	for i, row := range rows {
		v[i] = a.load(row)
	}
	twoLayers(d, &v, twiddles, func(pairs ...*pair) { d.butterflies(a, pairs...) })
	for i, row := range rows {
		a.store(v[i], row)
	}
}

// twoLayers takes one column of a radix-4 pass through its butterflies.
func twoLayers[V, W any](d direction, v *[4]V, twiddles [3]W, butterflies func(...*pairOf[V, W])) {
	for _, layer := range d.layers() {
		var pairs [2]*pairOf[V, W]
		for i, s := range layer {
			pairs[i] = &pairOf[V, W]{v[s.x], v[s.y], twiddles[s.twiddle], s.reduce}
		}
		butterflies(pairs[:]...)
		for i, s := range layer {
			v[s.x], v[s.y] = pairs[i].x, pairs[i].y
		}
	}
}

// eachCoefficient emits the loop of SplitPoints. A coefficient is read as 64-bit pieces at fixed bytes; so that the last
// piece stays inside it, that one is read from its end, and shifted down by a register to start at bit lastPiece.
func eachCoefficient(f *x86.Func, parts []arithmetic, lastPiece int, spread func(reg.Register), body func(x, end operand.Mem) []vector) {
	z, again, x, width := f.Base("z"), f.Base("again"), f.Base("x"), f.Arg("width")
	shift := f.GP64()
	f.IMUL3Q(operand.I32(-8), width, shift)
	f.ADDQ(operand.I32(int32(lastPiece+64)), shift)
	spread(shift)
	f.Repeat(pointsIn(f, "z"), func() {
		for i, v := range body(operand.Mem{Base: x}, operand.Mem{Base: x, Index: width, Scale: 1, Disp: -8}) {
			parts[i].store(v, pointAt(z, 0))
			parts[i].store(v, pointAt(again, 0))
		}
		f.PREFETCHT0(operand.Mem{Base: z, Disp: prefetchBytes})
		f.PREFETCHT0(operand.Mem{Base: again, Disp: prefetchBytes})
		f.ADDQ(width, x)
		f.Advance(lanes, z, again)
	})
	f.RetVector()
}

// A leafWalk is the pointers of MulLeaves.
//
// Modulo X^d - w, coefficient k of a product is Σ x[i]·Y[k-i] over i < d, where Y[m] is y[m], or w·y[m+d] for m < 0.
// Each leaf first writes Y to t, and then sums a group of coefficients at a time, to keep the multipliers busy.
type leafWalk struct {
	z, x, y, w, t reg.Register
	degree        int
}

func (l leafWalk) extendedY(m int) operand.Mem { return pointAt(l.t, l.degree+m) }

func (l leafWalk) loader(a arithmetic) func(m int) vector {
	return func(m int) vector { return a.load(l.extendedY(m)) }
}

// eachGroup cuts the coefficients into even groups of at most size.
func eachGroup(degree, size int, body func(first, n int)) {
	groups := (degree + size - 1) / size
	for g := range groups {
		first := g * degree / groups
		body(first, (g+1)*degree/groups-first)
	}
}

// eachTerm visits the terms of n coefficients from first on, loading each Y once.
func eachTerm[V any](degree, first, n int, loadY func(m int) V, term func(coefficient, i int, y V)) {
	for m := first + n - 1; m > first-degree; m-- {
		y := loadY(m)
		for k := range n {
			if i := first + k - m; i >= 0 && i < degree {
				term(k, i, y)
			}
		}
	}
}

// eachLeaf emits a loop over the leaves for each degree, with every pointer but t moved on by offset bytes.
func eachLeaf(f *x86.Func, a arithmetic, offset operand.Op, negate func(w twiddle), body func(l leafWalk, w twiddle)) {
	l := leafWalk{z: f.Base("z"), x: f.Base("x"), y: f.Base("y"), w: f.Base("w"), t: f.Base("t")}
	if offset != nil {
		for _, pointer := range []reg.Register{l.z, l.x, l.y, l.w} {
			f.ADDQ(offset, pointer)
		}
	}
	degree, left, done := f.Arg("degree"), f.Arg("leaves"), f.NewLabel("done")
	for _, l.degree = range degrees {
		f.CMPQ(degree, operand.U8(uint8(l.degree)))
		f.Unless(f.JNE, func() {
			f.Repeat(left, func() {
				w := twiddle{a.load(pointAt(l.w, 0)), a.load(pointAt(l.w, 1))}
				f.TESTQ(operand.U32(1), left)
				f.Unless(f.JEQ, func() {
					negate(w)
					f.Advance(2*lanes, l.w)
				})
				body(l, w)
				f.Advance(l.degree*lanes, l.z, l.x, l.y)
			})
			f.JMP(done)
		})
	}
	f.Here(done)
}

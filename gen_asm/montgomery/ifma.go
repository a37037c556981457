package montgomery

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/kernel"
	"github.com/numtower/numtower/gen_asm/x86"
)

// In radix D = 2^52 the whole running sum stays in vector registers, its carries deferred, and moves down one lane
// for each digit of y. The digit q that leaves is worth q·G two steps later, where G = 1/D² mod M. Adding that reduces
// the sum with no multiplication by the inverse, and no step waits for a product of the one before. Such steps leave
// the sum too long, so the last digit but one is folded by F = 1/D mod M, and the last takes the ordinary step.
//
// D²·G - 1 is a multiple of M below D²·M, so the first n - 2 digits add a multiple of M below R·M. So does each of the
// last two. The result is therefore below x·y/R + 3·M ≤ 4·M. A lane gathers fewer than 4n + 2 digits, far from its 2^12.
//
// The high half of a product belongs one lane above the low half, so it is added a step later.
//
// A square skips the products below the diagonal, a vector at a time, and counts those above it twice.

const (
	lanes     = 8
	digitBits = kernel.DigitBits
	digitMask = 1<<digitBits - 1

	unsignedAbove = 6 // VPCMPUQ's predicate
)

// A product is the registers of one kernel for one length.
type product struct {
	*x86.Func
	square    bool
	x, y, m   reg.Register
	sum       []reg.VecVirtual
	xs, folds []operand.Op // the vectors of x and G: in registers if there is room

	digit, lastDigit reg.VecVirtual    // broadcast from y
	q                [3]reg.VecVirtual // the digits that left last, the latest first; the multiplier ignores the bits above a digit
	carry            reg.VecVirtual    // those bits of the latest, in the bottom lane
	zero             reg.VecVirtual
	bottomLane       reg.OpmaskVirtual
}

func mulIFMA(f *x86.Func) { eachProduct(f, false, mostVectors) }
func sqrIFMA(f *x86.Func) { eachProduct(f, true, mostSquareVectors) }

func eachProduct(f *x86.Func, square bool, most int) {
	vectors, zero := f.Len("z"), f.Zero512()
	f.SHRQ(operand.U8(3), vectors)
	f.Switch(vectors, leastVectors, most, func(vectors int) {
		p := newProduct(f, square, vectors, zero)
		p.steps()
		p.lastStep()
		p.normalize()
		z := f.Base("z")
		for j, v := range p.sum {
			f.VMOVDQU64(v, vector(z, j))
		}
		f.RetVector()
	})
}

func vector(base reg.Register, j int) operand.Mem { return x86.Word(base, lanes*j) }

func newProduct(f *x86.Func, square bool, vectors int, zero reg.VecVirtual) *product {
	p := &product{Func: f, square: square, x: f.Base("x"), m: f.Base("m"), zero: zero, bottomLane: f.K()}
	p.digit, p.lastDigit, p.carry = f.ZMM(), f.ZMM(), f.ZMM()
	if square {
		p.y = p.x
	} else {
		p.y = f.Base("y")
	}
	p.q = [3]reg.VecVirtual{f.ZMM(), p.cleared(), p.cleared()}
	f.KMOVW(f.Copy(operand.U32(1)).As32(), p.bottomLane)
	room := 32 - 11 - vectors
	hold := func(from operand.Mem) operand.Op {
		if room--; room < 0 {
			return from
		}
		return p.loaded(from)
	}
	for j := range vectors {
		p.folds = append(p.folds, hold(vector(p.m, 2*vectors+j)))
	}
	for j := range vectors {
		p.xs = append(p.xs, hold(vector(p.x, j)))
	}
	return p
}

func (p *product) cleared() reg.VecVirtual {
	v := p.ZMM()
	p.VPXORQ(p.zero, p.zero, v)
	return v
}

// loaded returns a register that holds the vector.
func (p *product) loaded(from operand.Op) operand.Op {
	if !operand.IsMem(from) {
		return from
	}
	return p.Load512(from.(operand.Mem))
}

// weight returns how many times vector j of x counts against the digits in vector block of y.
func (p *product) weight(j, block int) int {
	switch {
	case !p.square || j == block:
		return 1
	case j < block:
		return 0
	}
	return 2
}

// steps runs through the digits of y, and leaves the last two digits q still to be added.
func (p *product) steps() {
	p.Comment("sum = low(x·y[0])")
	p.VPBROADCASTQ(x86.Word(p.y, 0), p.digit)
	for j, x := range p.xs {
		v := p.cleared()
		p.VPMADD52LUQ(x, p.digit, v)
		if p.weight(j, 0) == 2 {
			p.VPADDQ(v, v, v)
		}
		p.sum = append(p.sum, v)
	}
	p.moveDown()
	p.MOVL(operand.U32(1), index.As32())
	top := len(p.sum) - 1
	for block := 0; p.square && block < top; block++ {
		countUp(p.Func, operand.U8(lanes*(block+1)), func() { p.step(block) })
		p.Comment("The next step weighs this digit's high halves by the next block: once too few in two vectors.")
		for j := block; j <= block+1; j++ {
			p.VPMADD52HUQ(p.xs[j], p.digit, p.sum[j])
		}
	}
	countUp(p.Func, p.Arg("n"), func() { p.step(top) })
}

// step gathers its products apart from the sum, which then waits only for one addition and its move.
func (p *product) step(block int) {
	p.Comment("sum += low(x·y[i]) + high(x·y[i-1]) + low(q[1]·G) + high(q[2]·G) + carry")
	p.VPBROADCASTQ(x86.Word(p.y, -1).Idx(index, 8), p.lastDigit)
	p.VPBROADCASTQ(x86.Word(p.y, 0).Idx(index, 8), p.digit)
	for j, v := range p.sum {
		side, fold := p.cleared(), p.loaded(p.folds[j])
		if p.weight(j, block) > 0 {
			x := p.loaded(p.xs[j])
			p.VPMADD52HUQ(x, p.lastDigit, side)
			p.VPMADD52LUQ(x, p.digit, side)
		}
		if p.weight(j, block) == 2 {
			p.VPADDQ(side, side, side)
		}
		p.VPMADD52HUQ(fold, p.q[2], side)
		p.VPMADD52LUQ(fold, p.q[1], side)
		if j == 0 {
			p.VPADDQ(p.carry, side, side)
		}
		p.VPADDQ(side, v, v)
	}
	p.VMOVDQA64(p.q[1], p.q[2])
	p.VMOVDQA64(p.q[0], p.q[1])
	p.moveDown()
}

// moveDown takes the bottom lane out of the sum, as q and carry.
func (p *product) moveDown() {
	p.VPBROADCASTQ(p.sum[0].AsX(), p.q[0])
	p.VPSRLQ_Z(operand.U8(digitBits), p.sum[0], p.bottomLane, p.carry)
	for j, v := range p.sum {
		above := p.zero
		if j+1 < len(p.sum) {
			above = p.sum[j+1]
		}
		p.VALIGNQ(operand.U8(1), v, above, v)
	}
}

// lastStep folds q[1], and adds the multiple k·M that rounds the lane just taken out up to a multiple of D.
func (p *product) lastStep() {
	p.Comment("q[0] += low(q[1]·F[0]), and k = q[0]·inverse mod D")
	vectors := len(p.sum)
	folded, k := p.cleared(), p.cleared()
	p.VPMADD52LUQ_BCST(vector(p.m, vectors), p.q[1], folded)
	p.VPMADD52LUQ_BCST(p.ArgSlot("inverse"), folded, k)
	p.VPMADD52LUQ_BCST(p.ArgSlot("inverse"), p.q[0], k)
	p.VPADDQ(p.Broadcast(digitMask), folded, folded)
	p.VPADDQ(p.q[0], folded, folded)
	p.VPSRLQ_Z(operand.U8(digitBits), folded, p.bottomLane, p.carry)
	p.Comment("sum += ⌈q[0]/D⌉ + high(x·y[n-1]) + high(q[2]·G) + ⌊q[1]·F/D⌋ + ⌊k·M/D⌋")
	// down returns vector j of the table's entry that starts at a vector, less its lowest digit.
	down := func(start, j int) operand.Op {
		if j < vectors-1 {
			return vector(p.m, start+j).Offset(8)
		}
		top := p.ZMM()
		p.VALIGNQ(operand.U8(1), vector(p.m, start+j), p.zero, top)
		return top
	}
	for j, v := range p.sum {
		side := p.cleared()
		if p.weight(j, vectors-1) > 0 {
			p.VPMADD52HUQ(p.xs[j], p.digit, side)
		}
		p.VPMADD52HUQ(p.folds[j], p.q[2], side)
		p.VPMADD52HUQ(vector(p.m, vectors+j), p.q[1], side)
		p.VPMADD52LUQ(down(vectors, j), p.q[1], side)
		p.VPMADD52HUQ(vector(p.m, j), k, side)
		if j == 0 {
			p.VPADDQ(p.carry, v, v)
		}
		p.VPMADD52LUQ(down(0, j), k, v)
		p.VPADDQ(side, v, v)
	}
}

// normalize moves every carry up a lane until none is left, which one pass nearly always achieves.
func (p *product) normalize() {
	p.Comment("Propagate the carries.")
	mask, again := p.Broadcast(digitMask), p.NewLabel("carry")
	p.Here(again)
	below, seen := p.zero, p.cleared()
	for _, v := range p.sum {
		out, in := p.ZMM(), p.ZMM()
		p.VPSRLQ(operand.U8(digitBits), v, out)
		p.VALIGNQ(operand.U8(lanes-1), below, out, in)
		p.VPANDQ(mask, v, v)
		p.VPADDQ(in, v, v)
		p.VPORQ(v, seen, seen)
		below = out
	}
	over := p.K()
	p.VPCMPUQ(operand.U8(unsignedAbove), mask, seen, over)
	p.KORTESTB(over, over)
	p.JNE(again)
}

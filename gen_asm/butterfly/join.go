package butterfly

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

const (
	coefficientWords = 7 // in two's complement
	carryWords       = 4
)

// A joiner is the vector part of JoinPoints. It finds a coefficient, modulo 2^400 at least, as eight digits that
// overflow their places by a few bits. The even digits don't overlap, nor do the odd ones, so placing bytes is enough
// to make two numbers in words, which scalar code adds.
type joiner struct {
	scale      func(point operand.Mem)
	digits     func(point, even, odd operand.Mem)
	leavesGaps bool // digits writes only the digits' own bytes
}

// emit runs the three stages some points apart, because together they are longer than the processor looks ahead.
// The two numbers wait in a ring. The scalar stage needs most registers, so arguments stay in their slots.
func (j joiner) emit(f *x86.Func) {
	const slots, digitsLag, wordsLag = 4, 2, 5
	ring := f.GP64()
	f.LEAQ(f.AllocLocal((2*slots+1)*pointBytes).Offset(pointBytes-1), ring)
	f.ANDQ(operand.I8(-pointBytes), ring)
	if j.leavesGaps {
		zero := bitsConstant(f, 0)
		for at := 0; at < 2*slots*pointBytes; at += halfBytes {
			f.VMOVDQU(zero, operand.Mem{Base: ring, Disp: at})
		}
	}
	at, end := f.Zero(), f.LenSlot("x") // in words
	stage := func(lag int, body func(point, even, odd operand.Mem)) {
		mine := f.GP64()
		f.LEAQ(operand.Mem{Base: at, Disp: -lag * lanes}, mine)
		f.CMPQ(mine, end)
		f.Unless(f.JCC, func() {
			point := f.Base("x")
			f.LEAQ(operand.Mem{Base: point, Index: mine, Scale: 8}, point)
			f.ANDQ(operand.U8((slots-1)*lanes), mine)
			even := operand.Mem{Base: ring, Index: mine, Scale: 8}
			body(pointAt(point, 0), even, even.Offset(slots*pointBytes))
		})
	}
	top := f.NewLabel("point")
	f.Here(top)
	stage(0, func(point, _, _ operand.Mem) {
		f.PREFETCHT0(point.Offset(prefetchBytes))
		j.scale(point)
	})
	stage(digitsLag, j.digits)
	stage(wordsLag, func(_, even, odd operand.Mem) { shiftOut(f, addParities(f, even, odd)) })
	f.ADDQ(operand.U8(lanes), at)
	last := f.GP64()
	f.LEAQ(operand.Mem{Base: at, Disp: -wordsLag * lanes}, last)
	f.CMPQ(last, end)
	f.JLT(top)
	f.RetVector()
}

// addParities returns the sum of two numbers, with its sign extended from bit 399.
func addParities(f *x86.Func, even, odd operand.Mem) []reg.GPVirtual {
	v, add := make([]reg.GPVirtual, coefficientWords), f.ADDQ
	for k := range v {
		v[k] = f.Copy(even.Offset(8 * k))
		add(odd.Offset(8*k), v[k])
		add = f.ADCQ
	}
	top := v[coefficientWords-1]
	f.MOVWQSX(top.As16(), top)
	return v
}

func shiftOut(f *x86.Func, v []reg.GPVirtual) {
	f.Comment("v += carry")
	carry, add := f.Base("carry"), f.ADDQ
	sign := f.Copy(x86.Word(carry, carryWords-1))
	f.SARQ(operand.U8(63), sign)
	for k := range v {
		if k < carryWords {
			add(x86.Word(carry, k), v[k])
		} else {
			add(sign, v[k])
		}
		add = f.ADCQ
	}
	f.Comment("z, carry = the low width bytes of v, and the rest")
	z := f.Base("z")
	f.MOVQ(v[0], x86.Word(z, 0))
	f.MOVQ(v[1], x86.Word(z, 1))
	f.CMPQ(f.ArgSlot("width"), operand.U8(wideBytes))
	f.Unless(f.JEQ, func() {
		for _, w := range v[1:] {
			f.RORXQ(operand.U8(56), w, w)
		}
		for k := len(v) - 1; k >= 2; k-- {
			f.MOVB(v[k-1].As8(), v[k].As8())
		}
	})
	f.ADDQ(f.ArgSlot("width"), z)
	f.MOVQ(v[2], x86.Word(z, -1))
	f.MOVQ(z, f.BaseSlot("z"))
	for k := range carryWords {
		f.MOVQ(v[3+k], x86.Word(carry, k))
	}
}

// joinIFMA has digits of 52 bits, each below 2^57. The spare lane of the cofactors sums the residues, for q.
func joinIFMA(f *x86.Func) {
	d := loadDigits(f)
	w := d.twiddle(pointAt(f.Base("w"), 0))
	var cofactors [lanes + 1]vector
	for row := range cofactors {
		cofactors[row] = d.row(cofactorRow + row)
	}
	mask := func(bits uint64) reg.OpmaskVirtual {
		k := f.K()
		f.KMOVQ(f.Copy(operand.U64(bits)), k)
		return k
	}
	half := f.Vector("joinHalf", []uint64{lanes - 1: 1 << (primeBits - 1)})
	nibbles := f.Vector("joinNibbles", []uint64{0, 4, 0, 4, 0, 4, 0, 4})
	zero, topLane, lowLanes := f.Zero512(), f.Broadcast(lanes-1), mask(1<<(lanes-1)-1)
	var shuffles [2]vector
	var filled [2]reg.OpmaskVirtual
	for parity, name := range []string{"joinEven", "joinOdd"} {
		sources, bits := digitBytes(parity)
		shuffles[parity], filled[parity] = f.Vector(name, x86.Bytes(sources)), mask(bits)
	}
	joiner{
		scale: func(point operand.Mem) { d.store(d.mul(d.load(point), w), point) },
		digits: func(point, even, odd operand.Mem) {
			low, high := [2]vector{d.clone(half), f.Zero512()}, f.Zero512()
			for lane := range lanes {
				y := d.spread(point.Offset(8 * lane))
				d.addLow(low[lane%2], y, cofactors[lane])
				d.addHigh(high, y, cofactors[lane])
			}
			sum := d.add(low[0], low[1])
			q := d.shiftRight(d.apply(f.VPERMQ, topLane, sum), primeBits)
			f.VMOVDQA64_Z(sum, lowLanes, sum)
			d.addLow(sum, q, cofactors[lanes])
			d.addHigh(high, q, cofactors[lanes])
			f.VALIGNQ(operand.U8(lanes-1), zero, high, high)
			sum = d.apply(f.VPSLLVQ, d.add(sum, high), nibbles)
			for parity, to := range []operand.Mem{even, odd} {
				words := f.ZMM()
				f.VPERMB_Z(sum, shuffles[parity], filled[parity], words)
				d.store(words, to)
			}
		},
	}.emit(f)
}

// digitBytes returns the shuffle that moves every other lane to the byte where its digit starts, and the bytes it fills.
func digitBytes(parity int) (sources []byte, filled uint64) {
	sources = make([]byte, pointBytes)
	for lane := parity; lane < lanes; lane += 2 {
		for i := range 8 {
			at := lane*digitBits/8 + i
			sources[at] = byte(8*lane + i)
			filled |= 1 << at
		}
	}
	return sources, filled
}

// joinADX has digits of 50 bits. Each product of a residue within ±⅝·2^50 by a digit within ±2^49 is summed in two
// parts, three products to a sum: the high part stays within 2^101 of 1.5·2^102, where floats are 2^50 apart, and the
// low part within 2^51 of 1.5·2^52, where they are 1 apart. So the floats' bits can be added as integers. A bias makes
// every digit positive: 2^55, less the 2^5 that the digit below lends it, which comes to a multiple of 2^400.
func joinADX(f *x86.Func) {
	const termsPerSum, highStart, lowStart, biasLog = 3, 0x1.8p102, 0x1.8p52, 55
	starts := (lanes + 1) / termsPerSum * (math.Float64bits(highStart) + math.Float64bits(lowStart))
	constants := []uint64{0, 2, 4, 6} // each digit's bit within its first byte
	for lane := range lanes {
		bias := 1<<biasLog - 1<<(biasLog-primeBits) - starts
		if lane == 0 {
			bias = 1<<biasLog - (lanes+1)/termsPerSum*math.Float64bits(lowStart)
		}
		constants = append(constants, bias)
	}
	c := f.Base("c")
	h := floats{Func: f, rounder: floatConstant(f, lowStart)}
	start, scale := floatConstant(f, highStart), floatConstant(f, 1.0/(1<<primeBits))
	joiner{
		leavesGaps: true,
		scale: func(point operand.Mem) {
			w := f.Base("w")
			for half := range 2 {
				h := loadFloats(f, c, half*halfBytes, h.rounder)
				h.store(h.mul(h.load(point), h.twiddle(pointAt(w, 0))), point)
			}
		},
		digits: func(point, even, odd operand.Mem) {
			var highs, lows [2]vector
			for first := 0; first <= lanes; first += termsPerSum {
				high, low := [2]vector{h.clone(start), h.clone(start)}, [2]vector{h.clone(h.rounder), h.clone(h.rounder)}
				spare := f.YMM()
				for row := first; row < first+termsPerSum; row++ {
					y := f.YMM()
					if row < lanes {
						f.VBROADCASTSD(point.Offset(8*row), y)
					} else {
						y = h.nearest(h.sumLanes(h.apply(f.VADDPD, h.load(point), point.Offset(halfBytes))), scale) // q
					}
					for i := range 2 {
						spare = h.accumulate(&high[i], &low[i], pointAt(c, cofactorRow+row).Offset(i*halfBytes), y, spare)
					}
				}
				for i := range 2 {
					highs[i], lows[i] = h.addBits(highs[i], high[i]), h.addBits(lows[i], low[i])
				}
			}
			table := pointAt(f.TableAddress("joinBias", constants), 0)
			for i, high := range h.raiseLanes(highs) {
				sum := h.apply(f.VPADDQ, h.addBits(lows[i], high), table.Offset((1+i)*halfBytes))
				h.placeDigits(h.apply(f.VPSLLVQ, sum, table), i*lanes/2, even, odd)
			}
		},
	}.emit(f)
}

// sumLanes returns the sum of x's lanes, in each.
func (h floats) sumLanes(x vector) vector {
	x = h.add(x, h.apply(h.VPERMILPD, x, operand.U8(0b0101)))
	return h.add(x, h.apply(h.VPERMPD, x, operand.U8(0b01_00_11_10)))
}

// addBits returns x + y as integers, or y if there is no x.
func (h floats) addBits(x, y vector) vector {
	if x == nil {
		return y
	}
	return h.apply(h.VPADDQ, x, y)
}

// raiseLanes moves each of eight lanes up by one, with a zero coming in.
func (h floats) raiseLanes(x [2]vector) [2]vector {
	below := [2]vector{h.YMM(), h.YMM()}
	h.VPERM2I128(operand.U8(0x08), x[0], x[0], below[0])
	h.VPERM2I128(operand.U8(0x21), x[1], x[0], below[1])
	for i := range below {
		h.VPALIGNR(operand.U8(8), below[i], x[i], below[i])
	}
	return below
}

// placeDigits stores four digits, from an even one on, each at the byte where it starts.
func (h floats) placeDigits(x vector, first int, even, odd operand.Mem) {
	upper := h.XMM()
	h.VEXTRACTI128(operand.U8(1), x, upper)
	for i, two := range []reg.Register{x.AsX(), upper} {
		digit := first + 2*i
		h.VMOVQ(two, even.Offset(digit*primeBits/8))
		h.VMOVHPS(two, odd.Offset((digit+1)*primeBits/8))
	}
}

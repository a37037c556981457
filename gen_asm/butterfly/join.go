package butterfly

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/numtower/numtower/gen_asm/x86"
)

const (
	coefficientWords = 7 // in two's complement
	cofactorWords    = 6
	carryWords       = 4
)

// eachJoin emits the loop of JoinPoints, around the code that finds the coefficient of the point at x.
// That code needs most registers, so the other arguments stay in their slots.
func eachJoin(f *x86.Func, coefficient func(x reg.Register) []reg.GPVirtual) {
	x := f.Base("x")
	f.SHRQ(operand.U8(3), f.LenSlot("x"))
	f.Repeat(f.LenSlot("x"), func() {
		shiftOut(f, coefficient(x))
		f.Advance(lanes, x)
	})
}

func shiftOut(f *x86.Func, v []reg.GPVirtual) {
	f.Comment("v += carry")
	carry := f.Base("carry")
	sign := f.Copy(x86.Word(carry, carryWords-1))
	f.SARQ(operand.U8(63), sign)
	f.ADDQ(x86.Word(carry, 0), v[0])
	for k := 1; k < len(v); k++ {
		if k < carryWords {
			f.ADCQ(x86.Word(carry, k), v[k])
		} else {
			f.ADCQ(sign, v[k])
		}
	}
	f.Comment("z, carry = the low width bytes of v, and the rest")
	z := f.Base("z")
	f.MOVQ(v[0], x86.Word(z, 0))
	f.MOVQ(v[1], x86.Word(z, 1))
	width := f.Arg("width")
	f.CMPQ(width, operand.U8(wideBytes))
	f.Unless(f.JEQ, func() {
		for k := len(v) - 1; k >= 2; k-- {
			f.SHLQ(operand.U8(8), v[k-1], v[k])
		}
	})
	f.ADDQ(width, z)
	f.MOVQ(v[2], x86.Word(z, -1))
	f.MOVQ(z, f.BaseSlot("z"))
	for k := range carryWords {
		f.MOVQ(v[3+k], x86.Word(carry, k))
	}
}

// joinADX sums a column of words at a time. Its products are below 2^115, so two words hold the sum.
func joinADX(f *x86.Func) {
	c := f.Base("c")
	cofactor := func(row, k int) operand.Mem { return x86.Word(c, (cofactorRow+row)*lanes+k) }
	eachJoin(f, func(x reg.Register) []reg.GPVirtual {
		q := f.Copy(operand.U64(1 << (primeBits - 1)))
		for lane := range lanes {
			f.ADDQ(x86.Word(x, lane), q)
		}
		f.SHRQ(operand.U8(primeBits), q)
		v := []reg.GPVirtual{f.Zero()}
		for k := range cofactorWords {
			v = append(v, f.Zero())
			for row := range lanes + 1 {
				if row < lanes {
					f.MOVQ(x86.Word(x, row), reg.RAX)
				} else {
					f.MOVQ(q, reg.RAX)
				}
				f.MULQ(cofactor(row, k))
				f.ADDQ(reg.RAX, v[k])
				f.ADCQ(reg.RDX, v[k+1])
			}
		}
		f.IMULQ(cofactor(lanes, cofactorWords), q)
		f.ADDQ(q, v[cofactorWords])
		return v
	})
	f.RET()
}

// joinIFMA finds a coefficient modulo 2^416, as eight digits below 2^57. The spare lane of the cofactors sums the
// residues, for q. The even digits don't overlap, nor do the odd ones, so two byte shuffles give two numbers in words.
func joinIFMA(f *x86.Func) {
	d := digits{Func: f, c: f.Base("c")}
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
	zero, topLane, lowLanes := d.Zero512(), d.Broadcast(lanes-1), mask(1<<(lanes-1)-1)
	var shuffles [2]vector
	var filled [2]reg.OpmaskVirtual
	for parity, name := range []string{"joinEven", "joinOdd"} {
		sources, bits := digitBytes(parity)
		shuffles[parity], filled[parity] = f.Vector(name, x86.Bytes(sources)), mask(bits)
	}
	buffer := f.GP64()
	f.LEAQ(f.AllocLocal(3*pointBytes).Offset(pointBytes-1), buffer)
	f.ANDQ(operand.I8(-pointBytes), buffer)

	eachJoin(f, func(x reg.Register) []reg.GPVirtual {
		low, high := [2]vector{d.clone(half), d.Zero512()}, d.Zero512()
		for lane := range lanes {
			y := d.spread(x86.Word(x, lane))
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
		for parity := range 2 {
			words := f.ZMM()
			f.VPERMB_Z(sum, shuffles[parity], filled[parity], words)
			d.store(words, pointAt(buffer, parity))
		}
		v := make([]reg.GPVirtual, coefficientWords)
		for k := range v {
			if v[k] = f.Copy(x86.Word(buffer, k)); k == 0 {
				f.ADDQ(x86.Word(buffer, lanes), v[k])
			} else {
				f.ADCQ(x86.Word(buffer, lanes+k), v[k])
			}
		}
		top := v[coefficientWords-1]
		f.MOVLQSX(top.As32(), top)
		return v
	})
	f.RetVector()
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

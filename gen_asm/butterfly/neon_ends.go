package butterfly

import (
	"math"

	"github.com/numtower/numtower/gen_asm/arm"
)

// splitARM64 sums a coefficient's pieces times their weights in two parts. Each product is within 2^97, so the high part
// stays where floats are 2^48 apart, and a residue is within ½ + 1/32 for that, ¼ for the first piece and ⅜ for the errors.
func splitARM64(f *arm.Func) {
	const zeros = 0x8080 << (8 * pieceBytes)
	halves, start := neonHalves(f), f.Float(0x1.8p100)
	z, again, x, c, width := f.Base("z"), f.Base("again"), f.Base("x"), f.Base("c"), f.Arg("width")
	f.Comment("The last two pieces are picked from a coefficient's last 16 bytes.")
	front := f.Constant(zeros|0x050403020100, zeros|0x0B0A09080706)
	back := f.Apply(arm.Bytes.ADD(), front, f.Spread(arm.Bytes, f.Result("SUB", width, f.Copy(arm.Imm(2*pieceBytes+arm.VectorBytes)))))
	f.Repeat(pointCount(f, "z"), func() {
		low := f.Apply(arm.UCVTF, f.Apply(arm.TBL, f.LoadVec(x, 0, 1), front))
		f.Op("ADD", width, x)
		high := f.Apply(arm.UCVTF, f.Apply(arm.TBL, f.LoadVec(x, -arm.VectorBytes, 1), back))
		var pieces []arm.Vec
		for i, two := range []arm.Vec{low, low, high, high} {
			pieces = append(pieces, f.Apply(arm.DUP(i%2), two))
		}
		for _, n := range halves {
			sum := twoPartSum{start, pieces[0]}
			for i, piece := range pieces[1:] {
				n.accumulate(&sum, piece, n.load(place{c, powerRow + 2*i}))
			}
			v := n.residue(sum, start)
			n.store(v, place{base: z})
			n.store(v, place{base: again})
		}
		advance(f, 1, z, again)
	})
	f.Ret()
}

// joinARM64 has the digits of joinADX. Four products move a high part by less than 2^101 from 1.5·2^102, where floats are
// 2^50 apart. One low part takes the eight errors, each within 2^49, and the product by q, where |q| ≤ 5.
func joinARM64(f *arm.Func) {
	const termsPerSum, highStart = 4, 0x1.8p102
	halves, x, w := neonHalves(f), f.Base("x"), f.Base("w")
	f.Each(pointCount(f, "x"), func() {
		for _, n := range halves {
			n.store(n.mul(n.load(place{base: x}), place{base: w}), place{base: x})
		}
		advance(f, 1, x)
	})
	n, z, c := neon{Func: f, width: pointRegisters}, f.Base("z"), f.Base("c")
	x = f.Base("x")
	start, starts := f.Float(highStart), f.Constant(lanes/termsPerSum*math.Float64bits(highStart))
	scale, zero := f.Float(1.0/(1<<primeBits)), f.Clear(f.Vec(1))
	f.Each(pointCount(f, "x"), func() {
		y := n.load(place{base: x})
		total := n.add(n.add(y.At(0), y.At(1)), n.add(y.At(2), y.At(3)))
		q := f.Apply(arm.FRINTN, f.Apply(arm.FMUL, n.add(total, f.Apply(arm.Straddle, total, total)), scale))
		sum, highs := twoPartSum{}, starts
		for first := 0; first < lanes; first += termsPerSum {
			sum.high = start
			for row := first; row < first+termsPerSum; row++ {
				n.accumulate(&sum, f.Apply(arm.DUP(row%2), y.At(row/2)), n.load(place{c, cofactorRow + row}))
			}
			if first == 0 {
				highs = f.Apply(arm.Doubles.SUB(), sum.high, highs)
			} else {
				highs = f.Apply(arm.Doubles.ADD(), sum.high, highs)
			}
		}
		f.Into(sum.low, arm.FMLA, q, n.load(place{c, cofactorRow + lanes}))
		raised := f.Apply(arm.Straddle, append(zero, highs[:pointRegisters-1]...), highs)
		digits := f.Apply(arm.Doubles.ADD(), f.Apply(arm.FCVTZS(0), sum.low), raised)
		advance(f, 1, x)
		shiftOutARM64(f, z, packDigits(f, digits))
	})
	f.Ret()
}

// packDigits carries eight signed digits into words, and extends the sign from bit 399.
func packDigits(f *arm.Func, digits arm.Vec) []arm.Reg {
	f.Comment("digits to words")
	v, carry := f.Regs(coefficientWords), f.Reg()
	for i := range lanes {
		f.Scope(func() {
			digit, at, shift := f.Lane(digits, i), i*primeBits/64, int64(i*primeBits%64)
			if i == 0 {
				f.Op("MOVD", digit, v[0])
			} else {
				f.Op("ADD", carry, digit)
				f.Op("BFI", arm.Imm(shift), digit, arm.Imm(64-shift), v[at])
			}
			if spill := shift + primeBits - 64; spill > 0 {
				f.Op("SBFX", arm.Imm(64-shift), digit, arm.Imm(spill), v[at+1])
			}
			if i < lanes-1 {
				f.Op("ASR", arm.Imm(primeBits), digit, carry)
			}
		})
	}
	return v
}

func shiftOutARM64(f *arm.Func, z arm.Reg, v []arm.Reg) {
	f.Comment("v += carry")
	carry, width, sign := f.Base("carry"), f.Arg("width"), f.Reg()
	addends := append(f.Load(carry, 0, carryWords), sign, sign, sign)
	f.Op("ASR", arm.Imm(63), addends[carryWords-1], sign)
	f.Op("ADDS", addends[0], v[0])
	for k := 1; k < len(v); k++ {
		f.Op("ADCS", addends[k], v[k])
	}
	f.Comment("z, carry = the low width bytes of v, and the rest")
	f.Store(z, 0, v[:2])
	f.Unless(func() {
		for k := len(v) - 1; k >= 2; k-- {
			f.Op("EXTR", arm.Imm(56), v[k-1], v[k], v[k])
		}
	}, "TBZ", arm.Imm(0), width)
	f.Op("ADD", width, z)
	f.Op("MOVD", v[2], arm.Word(z, -1))
	f.Store(carry, 0, v[3:])
}

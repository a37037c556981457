package tower

import (
	"math"
	"math/bits"
)

// The functions of a float64 that package math gets wrong on part of their domain.

// sinFloat, cosFloat, tanFloat and sincosFloat reduce the angle themselves. Near a multiple of π/2, package math's
// reduction leaves few digits, or none.

func sinFloat(v float64) float64 { return sinPast(reduceAngle(v)) }

func cosFloat(v float64) float64 {
	quarters, rest := reduceAngle(v)
	return sinPast(quarters+1, rest)
}

func sincosFloat(v float64) (sin, cos float64) { return sincosPast(reduceAngle(v)) }

func tanFloat(v float64) float64 {
	quarters, rest := reduceAngle(v)
	var tan float64
	if math.Abs(rest) < 0x1p-20 {
		tan = rest * (1 + rest*rest/3) // math.Tan drops the second term while it is still 15 units in the last place
	} else {
		tan = math.Tan(rest)
	}
	if quarters&1 == 1 {
		return -1 / tan
	}
	return tan
}

// sinPast returns sin(quarters·π/2 + rest).
func sinPast(quarters uint64, rest float64) float64 {
	sign := float64(1 - int(quarters&2))
	if quarters&1 == 1 {
		return sign * math.Cos(rest)
	}
	return sign * math.Sin(rest)
}

// sincosPast returns the sine and cosine of quarters·π/2 + rest.
func sincosPast(quarters uint64, rest float64) (sin, cos float64) {
	if sin, cos = math.Sincos(rest); quarters&1 == 1 {
		sin, cos = cos, -sin
	}
	sign := float64(1 - int(quarters&2))
	return sign * sin, sign * cos
}

// twoOverPi is 2/π, from a word of zeros before the point to the 1,216th bit after it.
var twoOverPi = [...]uint64{
	0x0000000000000000, 0xA2F9836E4E441529, 0xFC2757D1F534DDC0, 0xDB6295993C439041, 0xFE5163ABDEBBC561,
	0xB7246E3A424DD2E0, 0x06492EEA09D1921C, 0xFE1DEB1CB129A73E, 0xE88235F52EBB4484, 0xE99C7026B45F7E41,
	0x3991D639835339F4, 0x9C845F8BBDF9283B, 0x1FF897FFDE05980F, 0xEF2F118B5A0A6D1F, 0x6D367ECF27CB09B7,
	0x4F463F669E5FEA2D, 0x7527BAC7EBE5F17B, 0x3D0739F78A5292EA, 0x6BFB5FB11F8D5D08, 0x56033046FC7B6BAB,
}

// reduceAngle returns v as quarters·π/2 + rest, modulo 2π, with |rest| ≤ π/4. An infinity or NaN is its own rest.
//
// This is Payne and Hanek's method. For |v| = m·2^e, the bits of 2/π above 2^(1-e) add only whole turns, and the next 192
// give v·2/π mod 4 to within 2^-125. No float comes within 2^-62 of a multiple of π/2, so rest has over 60 right bits
// before its one rounding.
func reduceAngle(v float64) (quarters uint64, rest float64) {
	size := math.Abs(v)
	if size <= math.Pi/4 || !(size <= math.MaxFloat64) {
		return 0, v
	}
	const fractionBits, bias = 52, 1023
	raw := math.Float64bits(size)
	m, e := raw&(1<<fractionBits-1)|1<<fractionBits, int(raw>>fractionBits)-bias-fractionBits
	start := uint(e + 62)
	table := (*[4]uint64)(twoOverPi[start/64:])
	window := func(i int) uint64 { return funnel(table[i], table[i+1], start%64) }
	below, _ := bits.Mul64(m, window(2))
	hi, lo := bits.Mul64(m, window(1))
	lo, carry := bits.Add64(lo, below, 0)
	hi += m*window(0) + carry

	// The top two bits count quarters, and the others are a signed fraction of one.
	quarters = (hi + 1<<61) >> 62
	hi, lo = funnel(hi, lo, 2), lo<<2
	negative := uint64(int64(hi) >> 63)
	hi, lo = hi^negative, lo^negative
	zeros := uint(bits.LeadingZeros64(hi))
	const quarterPi = 0xC90FDAA22168C235 // times 2^64
	product, _ := bits.Mul64(funnel(hi, lo, zeros), quarterPi)
	scale := math.Float64frombits(negative<<63 | uint64(bias-62-zeros)<<fractionBits)
	if rest = float64(int64(product>>1)) * scale; v < 0 {
		return -quarters, -rest
	}
	return quarters, rest
}

// funnel returns the high word of (hi, lo) << n, for n < 64.
func funnel(hi, lo uint64, n uint) uint64 { return hi<<(n&63) | lo>>1>>(^n&63) }

// asinFloat and acosFloat take the triangle's other leg with one rounding. Package math loses half the digits near 1.

func asinFloat(v float64) float64 { return math.Atan(v / math.Sqrt(math.FMA(-v, v, 1))) }

func acosFloat(v float64) float64 { return math.Atan2(math.Sqrt(math.FMA(-v, v, 1)), v) }

// atan2Float mends math.Atan2, which gives +π for negative operands whose quotient underflows.
func atan2Float(y, x float64) float64 { return math.Copysign(math.Atan2(y, x), y) }

// largestSafeExp is a v for which math.Exp(v) is finite on every processor.
const largestSafeExp = 709

func expFloat(v float64) float64 {
	if v > largestSafeExp {
		return expUnbounded(v).float()
	}
	return math.Exp(v)
}

// expUnbounded returns e^v, or for a huge |v| something so far out of range that no float's product with it is in range.
func expUnbounded(v float64) unbounded {
	if math.Abs(v) <= largestSafeExp-1 { // nor is it subnormal
		return newUnbounded(math.Exp(v), 0)
	}
	const outOfRange, ln2Error = 1500, 2.3190468138462996e-17 // log 2 less the float nearest to it
	v = min(max(v, -outOfRange), outOfRange)
	twos := math.Round(v * math.Log2E)
	return newUnbounded(math.Exp(math.FMA(-twos, ln2Error, math.FMA(-twos, math.Ln2, v))), twos)
}

// sinhcoshUnbounded has the range that math.Sinh and math.Cosh lack: they overflow with math.Exp, before their results do.
func sinhcoshUnbounded(v float64) (sinh, cosh unbounded) {
	const negligible = 20 // from here on, e^-v is below the last place of e^v
	size := math.Abs(v)
	if size > negligible {
		cosh = expUnbounded(size).scaled(0.5)
		return cosh.scaled(math.Copysign(1, v)), cosh
	}
	// With t = e^|v| - 1, nothing cancels.
	t := math.Expm1(size)
	fall := t / (t + 1) // 1 - e^-|v|
	return newUnbounded(math.Copysign((t+fall)/2, v), 0), newUnbounded(1+(t-fall)/2, 0)
}

func sinhFloat(v float64) float64 {
	sinh, _ := sinhcoshUnbounded(v)
	return sinh.float()
}

func coshFloat(v float64) float64 {
	_, cosh := sinhcoshUnbounded(v)
	return cosh.float()
}

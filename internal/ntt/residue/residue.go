// Package residue defines the transform's eight primes, and how its kernels store numbers modulo them.
//
// A point is one number's eight residues, side by side: a cache line, and one AVX-512 vector. Every kernel treats the
// eight alike, so none shuffles lanes. A twiddle is two points: a constant factor w, and an approximation of w/p.
package residue

import (
	"math"

	"github.com/numtower/numtower/internal/word"
)

const (
	// Lanes is the number of primes, and of words in a point.
	Lanes = 8
	// TwiddleWords is the length of a twiddle.
	TwiddleWords = 2 * Lanes
	// PrimeBits is the width of every prime.
	PrimeBits = 50
	// RootLog is such that 2^RootLog divides every p - 1.
	RootLog = 25
)

// A Point holds a word for each prime.
type Point = [Lanes]word.Word

// shortfalls gives the eight largest primes of the form 2^PrimeBits - k·2^RootLog + 1.
var shortfalls = Point{14, 18, 51, 68, 92, 98, 99, 102}

// Prime returns the prime of a lane. Each lies within 2^33 of 2^50, and M stands for the product of all eight.
func Prime(lane int) word.Word { return 1<<PrimeBits - shortfalls[lane]<<RootLog + 1 }

// At returns point i of x.
func At(x []word.Word, i int) *Point { return (*Point)(x[i*Lanes:]) }

// Mul returns x·y mod p, for y < p.
func Mul(x, y, p word.Word) word.Word {
	hi, lo := word.Mul(x, y)
	_, r := word.Div(hi, lo, p)
	return r
}

// Pow returns x^e mod p, for x < p.
func Pow(x, e, p word.Word) word.Word {
	z := word.Word(1)
	for ; e > 0; e >>= 1 {
		if e&1 == 1 {
			z = Mul(z, x, p)
		}
		x = Mul(x, x, p)
	}
	return z
}

// Inverse returns 1/x mod p, for 0 < x < p.
func Inverse(x, p word.Word) word.Word { return Pow(x, p-2, p) }

// A Form is one tier's way to store a residue. None is fully reduced: each form has one range for the forward transform,
// from splitting to the leaves, and another for the inverse one. The kernels of a form prove that they keep to them.
type Form uint8

// The forms.
const (
	Integer Form = iota // the whole word: below 2^57 forward, and below 2^55 inverse
	Digit               // the low 52 bits, under rubbish: any value forward, and below 2p inverse
	Float               // a float64 that is an integer: within ±2.2p forward, and ±p inverse
	Forms               // how many there are
)

// DigitBits is the width of an IFMA operand.
const DigitBits = word.DigitBits

// RadixLog returns log₂ R, where splitting and the leaf products each divide their results by R, as Montgomery's
// reduction does.
func (f Form) RadixLog() word.Word {
	return [Forms]word.Word{Integer: word.Bits, Digit: DigitBits, Float: 0}[f]
}

// PutTwiddle stores the twiddle whose factor in each lane is w, which is fully reduced.
func (f Form) PutTwiddle(z []word.Word, w Point) {
	for lane, v := range w {
		p := Prime(lane)
		if f == Float {
			nearest := float64(v)
			if v > p/2 {
				nearest -= float64(p)
			}
			z[lane], z[Lanes+lane] = floatWord(nearest), floatWord(nearest*(1/float64(p)))
			continue
		}
		quotient, _ := word.Div(v, 0, p)
		z[lane], z[Lanes+lane] = v, quotient>>(word.Bits-f.RadixLog())
	}
}

func floatWord(x float64) word.Word { return word.Word(math.Float64bits(x)) }

// Package operand draws seeded, awkward operands, and converts them to and from math/big, for tests and towerbench.
package operand

import (
	"encoding/binary"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/numtower/numtower/internal/word"
)

// A Rand draws operands from a seed.
type Rand struct{ *rand.Rand }

// NewRand returns the source for a seed.
func NewRand(seed uint64) Rand { return Rand{rand.New(rand.NewPCG(seed, 0x6e756d746f776572))} }

// A Shape is a kind of operand. Uniform words rarely carry far, so most shapes are made to.
type Shape int

// The shapes.
const (
	Uniform Shape = iota
	AllOnes
	Sparse // a few one bits
	Runs   // long runs of ones and zeros
	Edges  // each word at or next to 0, B/2 or B
	shapeCount
)

// Shapes lists every shape.
var Shapes = []Shape{Uniform, AllOnes, Sparse, Runs, Edges}

// Word returns a word that is often at an edge.
func (r Rand) Word() word.Word {
	edges := [...]word.Word{0, 1, 2, 1<<32 - 1, 1 << 32, 1<<63 - 1, 1 << 63, 1<<63 + 1, word.Max - 1, word.Max, word.Max}
	if i := r.IntN(len(edges) + 5); i < len(edges) {
		return edges[i]
	}
	return word.Word(r.Uint64())
}

// Shaped returns n words of one shape. The top one may be zero.
func (r Rand) Shaped(shape Shape, n int) []word.Word {
	x := make([]word.Word, n)
	run := word.Max * word.Word(r.IntN(2))
	for i := range x {
		switch shape {
		case AllOnes:
			x[i] = word.Max
		case Sparse:
			if r.IntN(n) < 3 {
				x[i] = 1 << r.IntN(word.Bits)
			}
		case Runs:
			if x[i] = run; r.IntN(n/4+2) == 0 {
				x[i], run = run^word.Max<<r.IntN(word.Bits), ^run
			}
		case Edges:
			x[i] = r.Word()
		default:
			x[i] = word.Word(r.Uint64())
		}
	}
	return x
}

// Words returns n words of a random shape. The top one may be zero.
func (r Rand) Words(n int) []word.Word { return r.Shaped(Shape(r.IntN(int(shapeCount))), n) }

// Trimmed returns exactly n words of a random shape, with a top word that is not zero and often short.
func (r Rand) Trimmed(n int) []word.Word {
	x := r.Words(n)
	if n > 0 {
		x[n-1] = max(1, x[n-1]>>(r.IntN(2)*r.IntN(word.Bits)))
	}
	return x
}

// Big returns the value of x.
func Big(x []word.Word) *big.Int {
	bytes := make([]byte, 0, 8*len(x))
	for _, w := range slices.Backward(x) {
		bytes = binary.BigEndian.AppendUint64(bytes, uint64(w))
	}
	return new(big.Int).SetBytes(bytes)
}

// FromBig returns |x| as trimmed words.
func FromBig(x *big.Int) []word.Word {
	z := make([]word.Word, (x.BitLen()+word.Bits-1)/word.Bits)
	bytes := x.FillBytes(make([]byte, 8*len(z)))
	for i := range z {
		z[i] = word.Word(binary.BigEndian.Uint64(bytes[8*(len(z)-1-i):]))
	}
	return z
}

// Limbs returns |x| as package limbs would: no leading zero limb, and zero as [0].
func Limbs(x *big.Int) []uint32 {
	z := make([]uint32, max(1, (x.BitLen()+31)/32))
	bytes := x.FillBytes(make([]byte, 4*len(z)))
	for i := range z {
		z[i] = binary.BigEndian.Uint32(bytes[4*(len(z)-1-i):])
	}
	return z
}

// BigOfLimbs returns the value of x.
func BigOfLimbs(x []uint32) *big.Int {
	bytes := make([]byte, 0, 4*len(x))
	for _, limb := range slices.Backward(x) {
		bytes = binary.BigEndian.AppendUint32(bytes, limb)
	}
	return new(big.Int).SetBytes(bytes)
}

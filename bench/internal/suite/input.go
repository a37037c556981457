package suite

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"strings"

	"github.com/numtower/numtower/limbs/bigfloat"
	"github.com/numtower/numtower/limbs/bigint"
	"github.com/numtower/numtower/limbs/bigrat"
)

// An Input holds a case's operands, which are the same for every library and in every run. Operand i of an operation
// is made of entry i of each column that it uses. An operation on a batch has one operand, the whole columns.
type Input struct {
	Size    int
	Count   int          // a power of two
	Numbers [][]*big.Int // columns of positive integers
	Texts   [][]string   // columns of decimal text
	Modulus *big.Int     // odd, where the operands share one
}

// Mask returns what takes an index modulo Count.
func (in Input) Mask() int { return in.Count - 1 }

// Each makes a Runner's Run from one step, for operations long enough that one more call doesn't show.
func (in Input) Each(step func(i int)) func(from, to int) {
	mask := in.Mask()
	return func(from, to int) {
		for i := from; i < to; i++ {
			step(i & mask)
		}
	}
}

// The number of bits in a column, at which small operands are too many for a branch predictor to learn.
const (
	branchyBits  = 1 << 19
	straightBits = 1 << 17 // sums and products hardly branch on values, so theirs can stay in the first cache
	powerBits    = 1 << 14 // each bit of an exponent is a branch
	mostOperands = 2048
)

// Input draws the case's operands.
func (c Case) Input() Input {
	fit := min(mostOperands, max(1, c.Op.columnBits/max(c.Size, 64))) // a number takes at least a word
	return c.draw(1 << (bits.Len(uint(fit)) - 1))
}

// SingleInput is Input with one operand.
func (c Case) SingleInput() Input { return c.draw(1) }

func (c Case) draw(count int) Input {
	in := Input{Size: c.Size, Count: max(count, c.Op.batch)}
	if c.Op.fill != nil {
		c.Op.fill(&in, rand.New(rand.NewPCG(uint64(c.Size), 1)))
	}
	in.Count = count
	return in
}

type filler func(in *Input, r *rand.Rand)

// numbers makes a column of odd integers for each scale, with exactly scale·Size bits.
func numbers(scales ...float64) filler {
	return func(in *Input, r *rand.Rand) {
		for _, scale := range scales {
			column := make([]*big.Int, in.Count)
			for i := range column {
				column[i] = randomOdd(r, max(1, int(scale*float64(in.Size))))
			}
			in.Numbers = append(in.Numbers, column)
		}
	}
}

func randomOdd(r *rand.Rand, length int) *big.Int {
	bytes := make([]byte, (length+7)/8)
	for i := range bytes {
		bytes[i] = byte(r.Uint32())
	}
	bytes[0] = (bytes[0] | 0x80) >> (8*len(bytes) - length)
	bytes[len(bytes)-1] |= 1
	return new(big.Int).SetBytes(bytes)
}

// numerals makes a column with the text of Size-bit integers.
func numerals(in *Input, r *rand.Rand) {
	numbers(1)(in, r)
	in.Texts = [][]string{Convert(in.Numbers[0], func(x *big.Int) string { return bigint.Text(x, 10) })}
}

// fractions makes the numerators and denominators of two columns of fractions in lowest terms.
func fractions(in *Input, r *rand.Rand) {
	numbers(1, 1, 1, 1)(in, r)
	var common big.Int
	for column := 0; column < len(in.Numbers); column += 2 {
		for i, p := range in.Numbers[column] {
			q := in.Numbers[column+1][i]
			q.SetBit(q, 0, r.UintN(2))
			bigint.GCD(&common, nil, nil, p, q)
			bigint.Quo(p, p, &common)
			bigint.Quo(q, q, &common)
		}
	}
}

// fractionNumerals makes a column with the text of fractions.
func fractionNumerals(in *Input, r *rand.Rand) {
	fractions(in, r)
	in.Texts = [][]string{Convert(ratColumn(*in, 0), bigrat.String)}
}

// Floats returns a column as floats from 1 to 2, with Size bits of precision.
func (in Input) Floats(column int) []*big.Float {
	return Convert(in.Numbers[column], func(x *big.Int) *big.Float {
		z := in.NewFloat().SetInt(x)
		return z.SetMantExp(z, 1-in.Size)
	})
}

// NewFloat returns a zero with Size bits of precision.
func (in Input) NewFloat() *big.Float { return new(big.Float).SetPrec(uint(in.Size)) }

// Places returns how many decimal places tell one of the Floats from its neighbours.
func (in Input) Places() int { return int(float64(in.Size)*math.Log10(2)) + 1 }

// floatNumerals makes a column with the text of Floats.
func floatNumerals(in *Input, r *rand.Rand) {
	numbers(1)(in, r)
	in.Texts = [][]string{Convert(in.Floats(0), func(x *big.Float) string { return bigfloat.Text(x, 'f', in.Places()) })}
}

// invertibles makes a column of residues, and one of their odd moduli.
func invertibles(in *Input, r *rand.Rand) {
	numbers(1)(in, r)
	moduli := in.Numbers[0]
	in.Numbers = [][]*big.Int{Convert(moduli, func(m *big.Int) *big.Int { return randomResidue(r, m) }), moduli}
}

// residues makes one modulus, and two columns of residues.
func residues(in *Input, r *rand.Rand) {
	in.Modulus = randomOdd(r, in.Size)
	in.Numbers = [][]*big.Int{make([]*big.Int, in.Count), make([]*big.Int, in.Count)}
	for _, column := range in.Numbers {
		for i := range column {
			column[i] = randomResidue(r, in.Modulus)
		}
	}
}

// randomResidue returns a number below m that has an inverse.
func randomResidue(r *rand.Rand, m *big.Int) *big.Int {
	const spareBits = 8 // which make the residues nearly uniform
	for {
		x := randomOdd(r, m.BitLen()+spareBits)
		if bigint.GCD(new(big.Int), nil, nil, bigint.Mod(x, x, m), m).BitLen() == 1 {
			return x
		}
	}
}

// primes makes a column of the primes that follow Size-bit numbers.
func primes(in *Input, r *rand.Rand) {
	numbers(1)(in, r)
	for _, x := range in.Numbers[0] {
		bigint.NextPrime(x, x)
	}
}

// AmountPlaces is the number of decimal places in the operands of the decimal operations.
const AmountPlaces = 2

// amounts makes two columns of decimals with up to Size digits.
func amounts(in *Input, r *rand.Rand) {
	in.Texts = [][]string{make([]string, in.Count), make([]string, in.Count)}
	digits := make([]byte, in.Size)
	for _, column := range in.Texts {
		for i := range column {
			for j := range digits {
				digits[j] = '0' + byte(r.IntN(10))
			}
			units := in.Size - AmountPlaces - 1
			column[i] = strings.TrimLeft(string(digits[:units]), "0") + string(digits[units]) + "." + string(digits[units+1:])
		}
	}
}

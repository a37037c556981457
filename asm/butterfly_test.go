package asm_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/ntt"
	"github.com/numtower/numtower/internal/ntt/residue"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

// Each tier stores residues in its own form, so these tests hand Twins plain ones. A call encodes them, as near the
// edges of the form's range as it can, and afterwards checks the range and decodes them.

const (
	lanes         = residue.Lanes
	longestPoints = 1200
)

type stage int

const (
	forwardStage stage = iota
	inverseStage
)

// A codec converts for the active tier.
type codec struct {
	t *testing.T
	residue.Form
	c words
}

func newCodec(t *testing.T) codec {
	form := ntt.ActiveForm()
	return codec{t, form, form.Constants()}
}

// bounds returns the least and the greatest value that a stage allows.
func (c codec) bounds(s stage, p int64) (least, greatest int64) {
	switch c.Form {
	case residue.Float:
		greatest = [...]int64{p * 11 / 5, p}[s]
		return -greatest, greatest
	case residue.Digit:
		return 0, [...]int64{1 << word.DigitBits, 2 * p}[s] - 1
	default:
		return 0, [...]int64{1 << 56, 1 << 55}[s] - 1 // forward, with room for the layers under test
	}
}

func (c codec) encode(s stage, xs ...words) {
	r := testkit.NewRand(1)
	for _, x := range xs {
		for i, w := range x {
			p, v := int64(residue.Prime(i%lanes)), int64(w)
			if least, greatest := c.bounds(s, p); r.IntN(2) == 0 {
				v = greatest - (greatest-v+p)%p
			} else {
				v = least + (v-least)%p
			}
			switch x[i] = word.Word(v); c.Form {
			case residue.Float:
				x[i] = word.Word(math.Float64bits(float64(v)))
			case residue.Digit:
				x[i] |= r.Word() << residue.DigitBits
			}
		}
	}
}

// decode also multiplies by R^power.
func (c codec) decode(s stage, power word.Word, xs ...words) {
	for lane := range lanes {
		p := residue.Prime(lane)
		factor := residue.Pow(2, power*c.RadixLog(), p)
		least, greatest := c.bounds(s, int64(p))
		if c.Form == residue.Integer && s == forwardStage {
			greatest *= 2
		}
		for _, x := range xs {
			for i := lane; i < len(x); i += lanes {
				v := int64(x[i])
				switch c.Form {
				case residue.Float:
					v = int64(math.Float64frombits(uint64(x[i])))
				case residue.Digit:
					v &= 1<<residue.DigitBits - 1
				}
				if v < least || v > greatest {
					c.t.Fatalf("on %v, %d is outside [%d, %d]", asm.Active(), v, least, greatest)
				}
				x[i] = residue.Mul(word.Word(v+3*int64(p)), factor, p)
			}
		}
	}
}

// twiddles encodes the factors, a point each.
func (c codec) twiddles(factors words) words {
	w := make(words, 2*len(factors))
	for i := range len(factors) / lanes {
		c.PutTwiddle(w[i*residue.TwiddleWords:], *residue.At(factors, i))
	}
	return w
}

// points returns n points of residues that are not zero, and often next to 0, p/5, p/2 or 2^52.
func points(r testkit.Rand, n int) words {
	x, edgy := make(words, n*lanes), r.IntN(3)
	for i := range x {
		p := residue.Prime(i % lanes)
		edges := [...]word.Word{p / 2, p/2 + 1, p - 1, 1, p / 5, p - p/5, (1<<word.DigitBits - 1) % p}
		if x[i] = 1 + word.Word(r.Uint64N(uint64(p-1))); r.IntN(2) < edgy {
			x[i] = edges[r.IntN(1+r.IntN(len(edges)))]
		}
	}
	return x
}

// eachCount calls test with every number of points from 1 to 100, and a long one.
func eachCount(test func(n int)) {
	for n := 1; n <= 100; n += testkit.Scale(1, 11) {
		test(n)
	}
	test(testkit.Scale(longestPoints/4, 128))
}

func TestRadix2Butterflies(t *testing.T) {
	r, twins := testkit.NewRand(1), testkit.NewTwins(t, 2, longestPoints*lanes)
	for s, kernel := range []func(x, y, w, c words){forwardStage: asm.Forward2, inverseStage: asm.Inverse2} {
		eachCount(func(n int) {
			w := points(r, 1)
			twins.Compare("radix 2", func(v []words) words {
				c := newCodec(t)
				c.encode(stage(s), v...)
				kernel(v[0], v[1], c.twiddles(w), c.c)
				c.decode(stage(s), 0, v...)
				return nil
			}, points(r, n), points(r, n))
		})
	}
}

func TestRadix4Butterflies(t *testing.T) {
	r, twins := testkit.NewRand(2), testkit.NewTwins(t, 1, longestPoints*lanes)
	for s, kernel := range []func(x words, stride, columns int, outer, inner, c words){asm.Forward4, asm.Inverse4} {
		eachCount(func(n int) {
			blocks, columns := 1+r.IntN(1+30/n), n-r.IntN(2)*r.IntN(n)
			outer, inner := points(r, blocks), points(r, 2*blocks)
			twins.Compare("radix 4", func(v []words) words {
				c := newCodec(t)
				c.encode(stage(s), v...)
				kernel(v[0], n, columns, c.twiddles(outer), c.twiddles(inner), c.c)
				c.decode(stage(s), 0, v...)
				return nil
			}, points(r, 4*n*blocks-(n-columns)))
		})
	}
}

func TestMulLeaves(t *testing.T) {
	r, twins := testkit.NewRand(3), testkit.NewTwins(t, 4, longestPoints*lanes)
	for _, degree := range []int{4, 5, 6, 7, 9, 11} {
		for i := range testkit.Scale(24, 4) {
			leaves := 2 + 2*r.IntN(6)
			w, x, y := points(r, leaves/2), points(r, degree*leaves), points(r, degree*leaves)
			if i%3 == 0 { // every term of a sum as large as can be, and of one sign
				half := words{}
				for lane := range lanes {
					half = append(half, residue.Prime(lane)/2-word.Word(r.IntN(1<<30)))
				}
				x, y = slices.Repeat(half, degree*leaves), slices.Repeat(half, degree*leaves)
			}
			into, second := i%4%3, []int{2, 2, 2, 1}[i%4] // apart, into x, into y, and a square apart
			twins.Compare("MulLeaves", func(v []words) words {
				c := newCodec(t)
				c.encode(forwardStage, v[:3]...)
				asm.MulLeaves(v[into], v[1], v[second], degree, leaves, c.twiddles(w), v[3], c.c)
				c.decode(inverseStage, 1, v[into])
				c.decode(forwardStage, 0, v[(into+1)%3], v[(into+2)%3])
				clear(v[3])
				return nil
			}, points(r, degree*leaves), x, y, testkit.Rubbish(3*degree*lanes))
		}
	}
}

func TestMulTwiddles(t *testing.T) {
	r, twins := testkit.NewRand(4), testkit.NewTwins(t, 2, longestPoints*lanes)
	eachCount(func(n int) {
		x, w := points(r, n), points(r, 1)
		want := slices.Clone(x)
		for i := range want {
			want[i] = residue.Mul(x[i], w[i%lanes], residue.Prime(i%lanes))
		}
		twins.Compare("MulTwiddles", func(v []words) words {
			c := newCodec(t)
			copy(v[1], c.twiddles(x))
			asm.MulTwiddles(v[0], v[1], c.twiddles(w), c.c)
			for i, exact := range c.twiddles(want) {
				// A float next to p/2 may round to either side.
				if v[0][i] != exact && (c.Form != residue.Float || math.Abs(float64(want[i/16*lanes+i%lanes])-float64(residue.Prime(i%lanes))/2) > 1) {
					t.Fatalf("on %v, word %d of the twiddles is %#x, want %#x", asm.Active(), i, v[0][i], exact)
				}
			}
			clear(v[0])
			clear(v[1])
			return nil
		}, testkit.Rubbish(2*n*lanes), testkit.Rubbish(2*n*lanes))
	})
}

func TestSplitPoints(t *testing.T) {
	r, twins := testkit.NewRand(5), testkit.NewTwins(t, 3, longestPoints*lanes)
	for width := 23; width <= 24; width++ {
		eachCount(func(n int) {
			twins.Compare("SplitPoints", func(v []words) words {
				c := newCodec(t)
				asm.SplitPoints(v[0], v[1], v[2], width, c.c)
				c.decode(forwardStage, 1, v[:2]...)
				return nil
			}, testkit.Rubbish(n*lanes), testkit.Rubbish(n*lanes), r.Words((n*width+7)/8))
		})
	}
}

// The coefficients go up to ±2^399·(1 - 2^-11), the most that internal/ntt relies on.
func TestJoinPoints(t *testing.T) {
	r, twins := testkit.NewRand(6), testkit.NewTwins(t, 3, longestPoints*lanes)
	limit, modulus, scale := new(big.Int).Lsh(big.NewInt(1<<11-1), 399-11), big.NewInt(1), make(words, lanes)
	prime := func(lane int) *big.Int { return big.NewInt(int64(residue.Prime(lane))) }
	for lane := range lanes {
		modulus.Mul(modulus, prime(lane))
	}
	for lane := range lanes {
		cofactor := new(big.Int).Div(modulus, prime(lane))
		scale[lane] = word.Word(cofactor.ModInverse(cofactor, prime(lane)).Uint64())
	}
	for width := 23; width <= 24; width++ {
		eachCount(func(n int) {
			x, want := make(words, n*lanes), new(big.Int)
			for i := n - 1; i >= 0; i-- {
				v := testkit.Big(r.Words(r.IntN(7)))
				if r.IntN(2) == 0 {
					v.Sub(limit, v)
				}
				if r.IntN(2) == 0 {
					v.Neg(v)
				}
				want.Lsh(want, uint(8*width)).Add(want, v)
				for lane := range lanes {
					x[i*lanes+lane] = word.Word(new(big.Int).Mod(v, prime(lane)).Uint64())
				}
			}
			twins.Compare("JoinPoints", func(v []words) words {
				c := newCodec(t)
				c.encode(inverseStage, v[1])
				asm.JoinPoints(v[0], v[1], width, v[2], c.twiddles(scale), c.c)
				clear(v[1])
				got := testkit.Big(v[2])
				got.Sub(got, new(big.Int).Lsh(big.NewInt(int64(got.Bit(255))), 256))
				if got.Lsh(got, uint(8*width*n)).Add(got, testkit.Big(v[0])).Cmp(want) != 0 {
					t.Fatalf("on %v, %d coefficients of %d bytes join wrongly", asm.Active(), n, width)
				}
				return nil
			}, make(words, (n*width+7)/8), x, make(words, 4))
		})
	}
}

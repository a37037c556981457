package asm_test

import (
	"math/big"
	"testing"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

func TestGCDOfOneAndTwoWords(t *testing.T) {
	gcd := func(x, y words) *big.Int { return new(big.Int).GCD(nil, nil, testkit.Big(x), testkit.Big(y)) }
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for range testkit.Scale(10000, 500) {
			factor := word.Word(1 + r.IntN(2)*r.IntN(100))
			x, y := r.Word()>>r.IntN(64)*factor, r.Word()>>r.IntN(64)*factor
			if got, want := asm.GCDWord(x, y), gcd(words{x}, words{y}); uint64(got) != want.Uint64() {
				t.Fatalf("GCDWord(%x, %x) = %x, want %x", x, y, got, want)
			}
			u, v := r.Word()>>r.IntN(65)*factor, r.Word()>>r.IntN(65)*factor
			if g, h := asm.GCDTwoWords(x, y, u, v); g != asm.GCDWord(x, y) || uint64(h) != gcd(words{u}, words{v}).Uint64() {
				t.Fatalf("GCDTwoWords(%x, %x, %x, %x) = %x, %x", x, y, u, v, g, h)
			}
			a, b := words{r.Word() | 1, r.Word()}, words{r.Word() | 1, r.Word()}
			hi, lo := asm.GCDDouble(a[1], a[0], b[1], b[0])
			if want := gcd(a, b); testkit.Big(words{lo, hi}).Cmp(want) != 0 {
				t.Fatalf("GCDDouble(%x, %x) = %x, want %x", a, b, words{lo, hi}, want)
			}
		}
	})
}

func TestGCDBatch(t *testing.T) {
	r, twins := testkit.NewRand(2), testkit.NewTwins(t, 1, 4)
	for range testkit.Scale(20000, 1000) {
		a, b, halvings := r.Words(3), r.Trimmed(3), []uint{word.DigitBits, 64, 1 + r.UintN(64)}[r.IntN(3)]
		if b[0] |= 1; r.IntN(2) == 0 {
			a, b = b, a
		}
		batch := func(v []words) words {
			return words{asm.GCDBatch((*[4]word.Word)(v[0]), a[2], a[1], a[0], b[2], b[1], b[0], halvings)}
		}
		m := testkit.Rubbish(4)
		if twins.Compare("GCDBatch", batch, m); batch([]words{m})[0] == 0 {
			continue
		}
		entry := func(i int) *big.Int { return testkit.Big(m[i : i+1]) }
		scale, determinant := new(big.Int).Lsh(big.NewInt(1), halvings), new(big.Int).Mul(entry(0), entry(3))
		if determinant.Sub(determinant, new(big.Int).Mul(entry(1), entry(2))).Cmp(scale) != 0 {
			t.Fatalf("GCDBatch(%x, %x, %d) = %x has the determinant %x", a, b, halvings, m, determinant)
		}
		for i := 0; i < 4; i += 2 {
			if (m[i]*a[0]-m[i+1]*b[0])<<(64-halvings) != 0 || new(big.Int).Add(entry(i), entry(i+1)).Cmp(scale) > 0 {
				t.Fatalf("GCDBatch(%x, %x, %d) = %x has a bad row", a, b, halvings, m)
			}
		}
	}
}

// passMatrix returns entries below 2^bits in rows that sum to at most 2^bits, often exactly.
func passMatrix(r testkit.Rand, bits uint) words {
	largest := word.Max >> (64 - bits)
	f0, f1 := r.Word()&largest, r.Word()&largest
	room := func(f word.Word) word.Word { return largest - max(f, 1) + 1 }
	return words{f0, min(r.Word()&largest, room(f0)), f1, max(1, min(r.Word()&largest, room(f1)))}
}

func TestGCDPasses(t *testing.T) {
	r, twins := testkit.NewRand(3), testkit.NewTwins(t, 3, longestOperand)
	eachLength(func(n int) {
		a, b, m, aCarry, bCarry := r.Words(n), r.Words(n), passMatrix(r, 64), r.Word(), r.Word()
		twins.Compare("GCDAdd", func(v []words) words {
			aOut, bOut := asm.GCDAdd(v[0], v[1], (*[4]word.Word)(v[2]), aCarry, bCarry)
			return words{aOut, bOut}
		}, a, b, m)
		twins.Compare("GCDSubtract", func(v []words) words {
			asm.GCDSubtract(v[0], v[1], (*[4]word.Word)(v[2]))
			return nil
		}, a, b, m)
		if n > 0 {
			twins.Compare("GCDHalve", func(v []words) words {
				aNegative, bNegative := asm.GCDHalve(v[0], v[1], (*[4]word.Word)(v[2]))
				return words{aNegative, bNegative}
			}, a, b, m)
		}
	})
}

// A batch's entries are well short of a word, and narrow cores have a path for those. It must notice a word that is
// within an entry of either end of its range, and a product of two entries whose low word is.
func TestGCDHalveWithShortEntries(t *testing.T) {
	r, twins := testkit.NewRand(6), testkit.NewTwins(t, 3, 32)
	for range testkit.Scale(4000, 400) {
		n, m := 1+r.IntN(16), passMatrix(r, 30+r.UintN(33))
		for i := range m {
			if r.IntN(3) == 0 {
				m[i] = word.Word(1)<<(30+r.UintN(32)) + word.Word(r.IntN(3)) - 1
			}
		}
		a, b := make(words, n), make(words, n)
		for i := range n {
			a[i], b[i] = word.Word(r.Uint64()), word.Word(r.Uint64())
			if nudge := word.Word(r.IntN(3)) - 1; r.IntN(2*n) == 0 {
				a[i] = words{m[1], m[3], m[1] | m[3], word.Max}[r.IntN(4)] + nudge
			} else if r.IntN(2*n) == 0 {
				b[i] = ^words{m[0], m[2], m[0] | m[2], word.Max}[r.IntN(4)] + nudge
			}
		}
		twins.Compare("GCDHalve", func(v []words) words {
			aNegative, bNegative := asm.GCDHalve(v[0], v[1], (*[4]word.Word)(v[2]))
			return words{aNegative, bNegative}
		}, a, b, m)
	}
}

func TestGCDBatches(t *testing.T) {
	r, twins := testkit.NewRand(5), testkit.NewTwins(t, 4, 64)
	for range testkit.Scale(3000, 200) {
		n, width := 1+r.IntN(12), r.IntN(3)
		a, b := r.Words(n), r.Trimmed(n)
		if b[0] |= 1; r.IntN(2) == 0 {
			a, b = b, a
		}
		// Each batch drops a word from the two operands together, and adds at most one to the column.
		twins.Compare("GCDBatches", func(v []words) words {
			n, width, batches, negative := asm.GCDBatches(v[0], v[1], v[2][:width], v[3][:width])
			return words{word.Word(n), word.Word(width), word.Word(batches), negative}
		}, a, b, r.Words(width+2*n+2), r.Words(width+2*n+2))
	}
}

func TestGCDHalve52(t *testing.T) {
	r, twins := testkit.NewRand(4), testkit.NewTwins(t, 3, longestOperand+9)
	digits := func(n int) words {
		x := r.Words(n)
		for i := range x {
			x[i] &= 1<<word.DigitBits - 1
		}
		return append(x, make(words, 9-n%8)...)
	}
	eachLength(func(n int) {
		twins.Compare("GCDHalve52", func(v []words) words {
			asm.GCDHalve52(v[0], v[1], (*[4]word.Word)(v[2]))
			return nil
		}, digits(n), digits(n), passMatrix(r, word.DigitBits))
	})
}

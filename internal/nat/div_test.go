package nat

import (
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/internal/word"
)

// drawDivision returns operands of every shape: short, balanced and long quotients, with y often normalised.
func drawDivision(r testkit.Rand, longest int) (x, y []Word) {
	y = r.Trimmed(1 + r.IntN(1+r.IntN(longest)))
	y[len(y)-1] |= Word(r.IntN(3)/2) << 63
	n := len(y)
	return r.Dividend(y, []int{r.IntN(4), r.IntN(n + 1), n - 1 + r.IntN(3), r.IntN(4*n + 20)}[r.IntN(4)]), y
}

// checkDivision compares divide with math/big, asking for both results and for each alone.
func checkDivision(t testing.TB, name string, x, y []Word, divide func(s *word.Scratch, q, r []Word)) {
	t.Helper()
	var s word.Scratch
	defer s.Free()
	s.Take(1)
	mark, xBefore, yBefore := s.Mark(), slices.Clone(x), slices.Clone(y)
	wantQ, wantR := new(big.Int).QuoRem(testkit.Big(x), testkit.Big(y), new(big.Int))
	for _, asked := range []string{"both", "quotient", "remainder"} {
		var q, r []Word
		if asked != "remainder" {
			q = testkit.Rubbish(len(x) - len(y) + 1)
		}
		if asked != "quotient" {
			r = testkit.Rubbish(len(y))
		}
		divide(&s, q, r)
		if q != nil && testkit.Big(q).Cmp(wantQ) != 0 || r != nil && testkit.Big(r).Cmp(wantR) != 0 {
			t.Fatalf("%s of %d by %d words, asked for %s: %.400x / %.400x = %.400x, remainder %.400x", name, len(x), len(y), asked,
				testkit.Big(x).Bytes(), testkit.Big(y).Bytes(), testkit.Big(q).Bytes(), testkit.Big(r).Bytes())
		}
	}
	if s.Mark() != mark || !slices.Equal(x, xBefore) || !slices.Equal(y, yBefore) {
		t.Fatalf("%s of %d by %d words changed an operand or kept scratch", name, len(x), len(y))
	}
}

func checkDivMod(t testing.TB, x, y []Word) {
	t.Helper()
	checkDivision(t, "DivMod", x, y, func(s *word.Scratch, q, r []Word) { DivMod(s, q, r, x, y) })
}

func checkDivisor(t testing.TB, d *Divisor, x []Word) {
	t.Helper()
	checkDivision(t, "Divisor", x, d.Words(), func(s *word.Scratch, q, r []Word) { d.DivMod(s, q, r, x) })
}

// checkDivExact rounds x down to a multiple of y, and divides that.
func checkDivExact(t testing.TB, x, y []Word) {
	t.Helper()
	var s word.Scratch
	defer s.Free()
	want := new(big.Int).Quo(testkit.Big(x), testkit.Big(y))
	multiple, q := make([]Word, len(x)), testkit.Rubbish(len(x)-len(y)+1)
	copy(multiple, testkit.FromBig(new(big.Int).Mul(want, testkit.Big(y))))
	if DivExact(&s, q, multiple, y); testkit.Big(q).Cmp(want) != 0 {
		t.Fatalf("DivExact: %x / %x = %x", multiple, y, q)
	}
}

func TestDivMod(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		for range testkit.Scale(400, 40) {
			x, y := drawDivision(r, 130)
			checkDivMod(t, x, y)
		}
	})
}

func TestDivisor(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s word.Scratch
		for range testkit.Scale(100, 10) {
			x, y := drawDivision(r, 130)
			checkDivisor(t, NewDivisor(y), x)
			d := ScratchDivisor(&s, y, 1+r.IntN(2*len(y)))
			checkDivisor(t, &d, x)
			checkDivisor(t, &d, r.Dividend(y, r.IntN(2*len(y))))
			s.Free()
		}
	})
}

func TestDivExact(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		for range testkit.Scale(300, 30) {
			x, y := drawDivision(r, 130)
			checkDivExact(t, x, y)
		}
	})
}

func TestReciprocal(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		var s word.Scratch
		defer s.Free()
		for range testkit.Scale(200, 20) {
			y, z := r.Trimmed(1+r.IntN(80)), testkit.Rubbish(1+r.IntN(80))
			Reciprocal(&s, z, y)
			e := new(big.Int).Lsh(big.NewInt(1), uint(word.Bits*(len(y)+len(z)-1)))
			e.Sub(e, new(big.Int).Mul(testkit.Big(z), testkit.Big(y)))
			if e.Sign() <= 0 || e.Rsh(e, 1).Cmp(testkit.Big(y)) >= 0 {
				t.Fatalf("the reciprocal of %x is not %x", y, z)
			}
		}
	})
}

// TestLongDivisions reaches the built-in thresholds, and the limits on one call of a kernel.
func TestLongDivisions(t *testing.T) {
	shapes := [][2]int{
		{1, 2*divWordBlock + 1}, {2, 2 * schoolbookRows}, {40, 2*schoolbookRows + 1}, {700, 700}, {5000, 3},
		{word.Long48, word.Long48}, {word.Long48 + 1, word.Long48}, {longestBlock, longestBlock}, {longestBlock, longestBlock + 1},
	}
	if !testing.Short() {
		shapes = append(shapes, [2]int{300, 5000}, [2]int{4096, 4096}, [2]int{3100, 1200}, [2]int{3100, 7000})
	}
	testkit.EachTier(t, func(t *testing.T) {
		r := testkit.NewRand(1)
		for _, shape := range shapes {
			y := r.Trimmed(shape[0])
			x := r.Dividend(y, shape[1])
			checkDivMod(t, x, y)
			checkDivisor(t, NewDivisor(y), x)
			checkDivExact(t, x, y)
		}
	})
}

func TestDivModUndoesMulAdd(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		draw := func(name string, least int) []Word {
			words := rapid.Map(rapid.Uint64(), func(w uint64) Word { return Word(w) })
			return rapid.SliceOfN(words, least, 70).Draw(t, name)
		}
		wantQ, y := draw("q", 1), draw("y", 1)
		y[len(y)-1] |= 1
		wantR := testkit.FromBig(new(big.Int).Mod(testkit.Big(draw("r", 0)), testkit.Big(y)))

		var s word.Scratch
		defer s.Free()
		x, q, r := make([]Word, len(wantQ)+len(y)), testkit.Rubbish(len(wantQ)+1), testkit.Rubbish(len(y))
		Mul(&s, x, wantQ, y)
		Add(x, x, wantR)
		if DivMod(&s, q, r, x, y); Cmp(q, wantQ) != 0 || Cmp(r, wantR) != 0 {
			t.Fatalf("got %x, remainder %x", q, r)
		}
	})
}

func TestDivisionByAWordInPlace(t *testing.T) {
	testkit.EachSetting(t, func(t *testing.T, r testkit.Rand) {
		for n := range 100 {
			x, d := r.Words(n), max(1, r.Word()>>r.IntN(word.Bits)<<r.IntN(2))
			wantQ, wantR := new(big.Int).QuoRem(testkit.Big(x), testkit.Big([]Word{d}), new(big.Int))
			mod := ModWord(x, d)
			rem := DivWord(x, x, d)
			if testkit.Big(x).Cmp(wantQ) != 0 || rem != Word(wantR.Uint64()) || mod != rem {
				t.Fatalf("division by %x gave %x, remainders %x and %x; want %x, %x", d, x, rem, mod, wantQ, wantR)
			}
			MulWord(x, x, d, 0)
			if DivExactWord(x, x, d); testkit.Big(x).Cmp(wantQ) != 0 {
				t.Fatalf("exact division by %x gave %x, want %x", d, x, wantQ)
			}
		}
	})
}

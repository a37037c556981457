package valuekey

import (
	"hash/maphash"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower/internal/integer"
)

var one = integer.New(1)

func TestScaleDoesNotMatter(t *testing.T) {
	seed := maphash.MakeSeed()
	testkit.Cases(t, 10, func(t *rapid.T, r testkit.Rand) {
		c, zeros, e := integer.FromBig(r.Integer(4)), r.Int64N(80), r.Int64N(1<<40)-1<<39
		short, padded := Rational(c, one, e, e), Rational(c.Mul(integer.Pow10(uint64(zeros))), one, e-zeros, e-zeros)
		if short != padded || short.Hash(seed) != padded.Hash(seed) {
			t.Fatalf("%v·10^%d has another key with %d more zeros", c, e, zeros)
		}
	})
	if Rational(integer.New(-375), one, -3, -3) != Float(-0.375) || Rational(integer.New(-3), integer.New(8), 0, 0) != Float(-0.375) {
		t.Error("-0.375 has several keys")
	}
}

func TestDifferentValuesDiffer(t *testing.T) {
	long, seed := integer.New(3).Pow(50), maphash.MakeSeed()
	reals := []Key{
		{}, Float(1), Float(-1), Float(2), Float(5), Float(0.1), Rational(one, one, -1, -1), Float(math.Inf(1)), Float(math.Inf(-1)),
		Float(math.NaN()), Rational(long, one, 0, 0), Rational(long.Neg(), one, 0, 0), Rational(one, long, 0, 0), Rational(long, one, 1, 0),
	}
	keys, hashes := map[Key]bool{}, map[uint64]bool{}
	for _, re := range reals {
		for _, im := range reals {
			keys[Complex(re, im)], hashes[Complex(re, im).Hash(seed)] = true, true
		}
	}
	if want := len(reals) * len(reals); len(keys) != want || len(hashes) != want {
		t.Errorf("%d values have %d keys and %d hashes", want, len(keys), len(hashes))
	}
}

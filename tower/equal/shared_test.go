package equal

import (
	"hash/maphash"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/numtower/numtower/internal/testkit"
	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/exact"
)

func TestDecimalsAndReals(t *testing.T) {
	dec, long := exact.MustParseDecimal, strings.Repeat("1234567890", 6)
	for name, s := range map[string]sample{
		"long Decimals":        {LevelEq, dec(long + ".5"), dec(long + ".5")},
		"long Reals":           {LevelEq, exact.MustParseReal(long + "/7"), exact.MustParseReal(long + "/7")},
		"scales":               {LevelEqualp, dec(long + ".5"), dec(long + ".50")},
		"a Decimal and a Real": {LevelEqualp, dec(long + ".5"), exact.MustParseReal(long + ".5")},
		"a Decimal and an int": {LevelEqualp, dec("1e2"), 100},
		"a Real and a Number":  {LevelEqualp, exact.MustParseReal("1/3"), tower.MustParse("1/3")},
		"a half":               {LevelEqualp, dec("0.50"), 0.5 + 0i},
		"zeros":                {LevelEqualp, dec("0e-9"), tower.MustParse("-0.0")},
		"a tenth":              {never, dec("0.1"), 0.1},
		"an imaginary part":    {never, dec("1"), 1 + 1i},
		"a huge exponent":      {never, dec("1e1000000"), 1},
	} {
		checkFrom(t, &standard, name, s.from, s.x, s.y)
	}
	var table Table
	if err := Register(&table, Entry[exact.Decimal]{Name: "own"}); err != nil || table.Name(dec("1")) != "own" {
		t.Errorf("a Table's own entry for Decimals is refused or passed over: %v", err)
	}
}

// Each of these would run for minutes if a shared value were compared wherever it stands.
func TestLongLeavesThatAreShared(t *testing.T) {
	n := testkit.Scale(30_000, 1500)
	lower, upper := strings.Repeat("a", 10*n), strings.Repeat("A", 10*n)
	power := new(big.Int).Lsh(big.NewInt(1), uint(100*n))
	number := tower.FromBigInt(power)
	decimal, _ := exact.DecimalFromNumber(tower.MustParse(strings.Repeat("7", n)))
	type labelled struct{ label string }
	for name, pair := range map[string][2]func() any{
		"strings":    {func() any { return NewString(lower) }, func() any { return upper }},
		"characters": {func() any { return lower }, constant(slices.Repeat([]any{Char('A')}, 10*n))},
		"integers":   {func() any { return number }, constant(power)},
		"Decimals":   {func() any { return decimal }, constant(decimal.Real())},
		"fields":     {func() any { return labelled{lower} }, constant(labelled{strings.Clone(lower)})},
		"arrays":     {constant([20_000]int{1}), constant([20_000]int{1})},
	} {
		x, y := make([]any, n), make([]any, n)
		for i := range n {
			x[i], y[i] = pair[0](), pair[1]()
		}
		if !Equalp(x, y) {
			t.Errorf("%s: they are equalp", name)
		}
		if y[n-1] = upper[1:] + "b"; Equalp(x, y) {
			t.Errorf("%s: the last elements differ", name)
		}
	}
	seed := maphash.MakeSeed()
	if Hash(LevelEqualp, seed, List(lower)) != Hash(LevelEqualp, seed, List(slices.Repeat([]any{Char('A')}, 10*n))) {
		t.Error("the hashes of long texts differ")
	}
}

func TestALongNumberThatIsSharedIsHashedOnce(t *testing.T) {
	seed, short := maphash.MakeSeed(), exact.MustParseDecimal("1e20000")
	long := short.Number()
	x, y := slices.Repeat([]any{short}, hashReach), slices.Repeat([]any{long}, hashReach)
	x[7], y[7] = short.Neg(), long.Neg()
	if Hash(LevelEqualp, seed, x) != Hash(LevelEqualp, seed, y) {
		t.Error("the hashes of equalp vectors differ")
	}
	once := testing.AllocsPerRun(1, func() { long.Hash(seed) })
	if all := testing.AllocsPerRun(1, func() { Hash(LevelEqualp, seed, y) }); all > once*hashReach/2 {
		t.Errorf("the vector takes %v allocations, and one element %v", all, once)
	}
}

func constant(x any) func() any { return func() any { return x } }

func TestStructsThatShareChildrenByValue(t *testing.T) {
	type fork struct{ left, right any }
	nested := func(leaf any) any {
		for range 200 {
			leaf = fork{leaf, [1]any{leaf}}
		}
		return leaf
	}
	checkFrom(t, &standard, "2^200 leaves", LevelEq, nested(1), nested(1))
	checkFrom(t, &standard, "one other leaf", never, fork{nested(1), nested(1)}, fork{nested(2), nested(1)})
}

// Strings that are equalp must not be taken for identical once they have met.
func TestClassesOfTwoEqualitiesStayApart(t *testing.T) {
	type labelled struct{ label string }
	lower, upper := strings.Repeat("a", 40_000), strings.Repeat("A", 40_000)
	checkFrom(t, &standard, "a field after its text", never, []any{lower, labelled{lower}}, []any{upper, labelled{upper}})
}

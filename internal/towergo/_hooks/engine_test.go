package big

import (
	"fmt"
	"math/rand"
	"strings"
	"testing"

	"github.com/numtower/numtower/asm"
)

// These tests hold the hooks against math/big's own code, in one program.

var engineOff = engineThresholds{
	mul: engineNever, sqr: engineNever, div: engineNever, divWord: engineNever, pow: engineNever, expMod: engineNever,
	sqrt: engineNever, terms: engineNever, gcd: engineNever, prime: engineNever, jacobi: engineNever, modSqrt: engineNever,
	format: engineNever, scan: engineNever, floatMul: engineNever, floatQuo: engineNever, floatFormat: engineNever,
}

// engineLeastFloat is out of reach unless a Word is the engine's.
var engineLeastFloat = map[bool]int{true: 1, false: engineNever}[engineWide]

// engineLeast are the least thresholds for which the hooks are right.
var engineLeast = engineThresholds{
	mul: 2, sqr: 2, div: 2, divWord: 1, expMod: 1, sqrt: 1, terms: 1, gcd: 1, prime: 1, jacobi: 1, modSqrt: 1,
	format: 1, scan: 1, floatMul: engineLeastFloat, floatQuo: engineLeastFloat, floatFormat: 1,
}

func engineWith(from engineThresholds, f func()) {
	defer func(was engineThresholds) { engineFrom = was }(engineFrom)
	engineFrom = from
	f()
}

// An engineCase is operands and destinations, drawn from a seed. Any of them may be the same.
type engineCase struct {
	*rand.Rand
	bits int
}

func (c engineCase) size() int { return 1 + c.Intn([]int{8, 130, 700, c.bits, c.bits}[c.Intn(5)]) }

func (c engineCase) natural(bits int) *Int {
	digits := make(nat, (bits+_W-1)/_W, (bits+_W-1)/_W+c.Intn(2)*c.Intn(80))
	for i, kind := 0, 0; i < len(digits); i++ {
		if c.Intn(len(digits)) < 2 {
			kind = c.Intn(4)
		}
		digits[i] = [...]Word{Word(c.Uint64()), Word(c.Uint64()), 0, _M}[kind]
	}
	if len(digits) > 0 {
		digits[len(digits)-1] >>= uint(-bits) % _W
	}
	return &Int{abs: digits.norm()}
}

func (c engineCase) ints() (v [5]*Int) {
	for i := range v {
		if v[i] = c.natural(c.size()); i > 0 && c.Intn(6) == 0 {
			v[i].abs = nat(nil).mul(nil, v[i-1].abs, c.natural(c.Intn(200)).abs)
		}
		if c.Intn(12) == 0 {
			v[i] = new(Int)
		}
		if c.Intn(3) == 0 {
			v[i].Neg(v[i])
		}
		if i > 0 && c.Intn(5) == 0 {
			v[i] = v[c.Intn(i)]
		}
	}
	c.Shuffle(len(v), func(i, j int) { v[i], v[j] = v[j], v[i] })
	return v
}

func (c engineCase) floats(spread int) (v [3]*Float) {
	for i := range v {
		v[i] = new(Float).SetPrec(uint(c.size() * c.Intn(2))).SetMode(RoundingMode(c.Intn(6))).SetInt(c.natural(c.size()))
		v[i].SetMantExp(v[i], (1-2*c.Intn(2))*c.Intn(spread)-v[i].MantExp(nil)).neg = c.Intn(2) == 0
		if i > 0 && c.Intn(5) == 0 {
			v[i] = v[c.Intn(i)]
		}
	}
	return v
}

func (c engineCase) numeral(base int) string {
	text := []string{"", "", "-", "0", "0x", "0o"}[c.Intn(6)] + c.natural(c.size()).Text(base)
	for range c.Intn(4) {
		text += []string{"", "_", "_", ".", "000", "e", "é", " "}[c.Intn(8)] + c.natural(c.size()).Text(base)
	}
	return text
}

// prime returns the next one from a random start that is 1 modulo 8.
func (c engineCase) prime() *Int {
	p := c.natural(c.size() % 200)
	for p.Lsh(p, uint(3+c.Intn(20))).Add(p, intOne); !p.ProbablyPrime(0); {
		p.Add(p, NewInt(8))
	}
	return p
}

// engineState shows values by their fields, which tells a negative zero, a nil one or a longer mantissa.
func engineState(values ...any) string {
	var text strings.Builder
	for _, v := range values {
		switch v := v.(type) {
		case [5]*Int:
			text.WriteString(engineState(v[0], v[1], v[2], v[3], v[4]))
		case [3]*Float:
			text.WriteString(engineState(v[0], v[1], v[2]))
		case *Int:
			if v != nil {
				fmt.Fprintf(&text, "%v%x%v ", v.neg, []Word(v.abs), v.abs == nil)
			}
		case *Float:
			if v != nil {
				encoded, _ := v.GobEncode()
				fmt.Fprintf(&text, "%x ", encoded)
			}
		default:
			fmt.Fprint(&text, v, " ")
		}
	}
	return text.String()
}

func engineOnInts(f func(c engineCase, z, r, x, y, m *Int) any) func(engineCase) string {
	return func(c engineCase) string { v := c.ints(); return engineState(f(c, v[0], v[1], v[2], v[3], v[4]), v) }
}

func engineOnFloats(spread int, f func(c engineCase, z, x, y *Float) any) func(engineCase) string {
	return func(c engineCase) string { v := c.floats(spread); return engineState(f(c, v[2], v[0], v[1]), v) }
}

var engineOperations = []struct {
	name string
	bits int
	run  func(engineCase) string
}{
	{"Mul", 200_000, engineOnInts(func(_ engineCase, z, _, x, y, _ *Int) any { return z.Mul(x, y) })},
	{"MulCopy", 3000, engineOnInts(func(_ engineCase, _, _, x, y, _ *Int) any { z := *x; return z.Mul(&z, y) })},
	{"Quo", 60_000, engineOnInts(func(_ engineCase, z, _, x, y, _ *Int) any { return z.Quo(x, y) })},
	{"Rem", 20_000, engineOnInts(func(_ engineCase, z, _, x, y, _ *Int) any { return z.Rem(x, y) })},
	{"Mod", 20_000, engineOnInts(func(_ engineCase, z, _, x, y, _ *Int) any { return z.Mod(x, y) })},
	{"DivMod", 60_000, engineOnInts(func(_ engineCase, z, r, x, y, _ *Int) any { z.DivMod(x, y, r); return z })},
	{"GCD", 30_000, engineOnInts(func(c engineCase, z, r, x, y, m *Int) any {
		return z.GCD([]*Int{r, r, nil}[c.Intn(3)], []*Int{m, nil}[c.Intn(2)], x, y)
	})},
	{"ModInverse", 5000, engineOnInts(func(_ engineCase, z, _, x, _, m *Int) any { return z.ModInverse(x, m) })},
	{"Sqrt", 30_000, engineOnInts(func(_ engineCase, z, _, x, _, _ *Int) any { return z.Sqrt(x) })},
	{"Exp", 2000, engineOnInts(func(c engineCase, z, _, x, _, _ *Int) any { return z.Exp(x, NewInt(c.Int63n(40)-2), nil) })},
	{"ExpMod", 1500, engineOnInts(func(_ engineCase, z, _, x, y, m *Int) any {
		if m.Sign() == 0 {
			return nil
		}
		return z.Exp(x, y, m)
	})},
	{"MulRange", 8, engineOnInts(func(c engineCase, z, _, _, _, _ *Int) any {
		from := (c.Int63() - 1<<62) >> c.Intn(63)
		return z.MulRange(from, from+c.Int63n(300)-2)
	})},
	{"Binomial", 8, engineOnInts(func(c engineCase, z, _, _, _, _ *Int) any {
		return z.Binomial(c.Int63()>>c.Intn(63)-3, c.Int63n(300)-3)
	})},
	{"ProbablyPrime", 600, engineOnInts(func(c engineCase, _, _, x, _, _ *Int) any {
		return fmt.Sprint(c.prime().ProbablyPrime(c.Intn(9)), x.ProbablyPrime(c.Intn(20)-1))
	})},
	{"Jacobi", 5000, engineOnInts(func(_ engineCase, _, _, x, y, _ *Int) any { return Jacobi(x, y) })},
	{"ModSqrt", 300, engineOnInts(func(c engineCase, z, _, x, _, _ *Int) any { return z.ModSqrt(x, c.prime()) })},
	{"Rat", 5000, engineOnInts(func(c engineCase, _, _, x, y, m *Int) any {
		a := new(Rat).SetFrac(x, y)
		return a.Add(a, new(Rat).SetFrac(m, y)).String() + a.FloatString(c.Intn(400))
	})},
	{"Text", 30_000, engineOnInts(func(c engineCase, _, _, x, _, _ *Int) any { return x.String() + x.Text(c.Intn(64)) })},
	{"SetString", 30_000, func(c engineCase) string {
		base := []int{10, 10, 8, 2 + c.Intn(61)}[c.Intn(4)]
		text, z, rest := c.numeral(base), new(Int), ""
		x, ok := new(Int).SetString(text, base*c.Intn(2))
		n, err := fmt.Sscan(text, z, &rest)
		return engineState(x, ok, n, err, z, rest, z.UnmarshalText([]byte(text)), z)
	}},
	{"ParseFloat", 8000, func(c engineCase) string {
		x, base, err := ParseFloat(c.numeral(10), 10*c.Intn(2), uint(c.size()), RoundingMode(c.Intn(6)))
		return engineState(x, base, err)
	}},
	{"FloatMul", 20_000, engineOnFloats(MaxExp, func(_ engineCase, z, x, y *Float) any { return z.Mul(x, y) })},
	{"FloatQuo", 20_000, engineOnFloats(MaxExp, func(_ engineCase, z, x, y *Float) any { return z.Quo(x, y) })},
	{"FloatSqrt", 5000, engineOnFloats(99, func(_ engineCase, z, x, _ *Float) any { return z.Sqrt(x) })},
	{"FloatText", 2000, engineOnFloats(900, func(c engineCase, _, x, _ *Float) any {
		return x.Text("eEfgGbpx?"[c.Intn(9)], max(-1, c.Intn(c.size()+20)-20))
	})},
}

func TestEngineChangesNoResult(t *testing.T) {
	defer asm.Use(asm.Active())
	seeds := int64(700)
	if testing.Short() {
		seeds = 40
	}
	for _, op := range engineOperations {
		for seed := range seeds {
			outcome := func(from engineThresholds) (text string) {
				defer func() {
					if p := recover(); p != nil {
						text = fmt.Sprint("panic: ", p)
					}
				}()
				engineWith(from, func() { text = op.run(engineCase{rand.New(rand.NewSource(seed)), op.bits}) })
				return text
			}
			want := outcome(engineOff)
			for _, tier := range asm.Supported() {
				asm.Use(tier)
				for _, from := range []engineThresholds{engineLeast, engineThresholdsFor(tier)} {
					if got := outcome(from); got != want {
						t.Fatalf("%s with seed %d on tier %v gave\n%.300s, want\n%.300s", op.name, seed, tier, got, want)
					}
				}
			}
		}
	}
}

package suite

import (
	"errors"
	"math/big"

	"github.com/numtower/numtower/bench/internal/workload"
)

// BigName is math/big's name as a library. A slash would split a benchmark's name.
const BigName = "big"

// DisplayName returns a library's name as prose has it.
func DisplayName(name string) string {
	if name == BigName {
		return "math/big"
	}
	return name
}

// Big returns math/big. It has no decimals, so big.Rat stands in for them.
func Big() Library {
	l := Library{Name: BigName, Ops: map[string]Prepare{
		"add":          OnInts((*big.Int).Add),
		"mul":          OnInts((*big.Int).Mul),
		"sqr":          OnInts((*big.Int).Mul),
		"mul-lopsided": OnInts((*big.Int).Mul),
		"divmod":       dividing((*big.Int).QuoRem),
		"gcd":          OnInts(func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) }),
		"sqrt":         OnInts(func(z, x, _ *big.Int) *big.Int { return z.Sqrt(x) }),
		"expmod":       raising((*big.Int).Exp),
		"format":       bigFormat,
		"parse":        bigParse,

		"int-add":   OnInts((*big.Int).Add),
		"int-mul":   OnInts((*big.Int).Mul),
		"ratio-add": onRats((*big.Rat).Add, ratioHex),
		"ratio-mul": onRats((*big.Rat).Mul, ratioHex),

		"decimal-add":    onRats((*big.Rat).Add, (*big.Rat).RatString),
		"decimal-mul":    onRats((*big.Rat).Mul, (*big.Rat).RatString),
		"decimal-parse":  bigParseDecimal,
		"decimal-format": formattingDecimals(parseRat, func(x *big.Rat) string { return x.FloatString(AmountPlaces) }),
	}}
	bigShort.addTo(l)
	bigFractions.addTo(l)
	bigFloats.addTo(l)
	bigPrimes.addTo(l)
	addBigResidues(l)
	l.Ops["var-add"], l.Ops["var-addmul"] = accumulating((*big.Int).Add), bigAddMul
	l.AddIntegerWorkloads(BigFuncs.Machine)
	l.AddRationalWorkloads(func(registers int) workload.Rationals { return &ratMachine{r: make([]big.Rat, registers)} })
	return l
}

// OnInts runs f on the first and last columns, which are the same for a square.
func OnInts(f func(z, x, y *big.Int) *big.Int) Prepare {
	return func(in Input) (Runner, error) {
		xs, ys, mask := in.Numbers[0], in.Numbers[len(in.Numbers)-1], in.Mask()
		z := new(big.Int)
		return Runner{
			Run: func(from, to int) {
				for i := from; i < to; i++ {
					z = f(z, xs[i&mask], ys[i&mask])
				}
			},
			Result: func() string { return Hex(z) },
		}, nil
	}
}

func bigFormat(in Input) (Runner, error) {
	var text []byte
	return Runner{
		Run:    in.Each(func(i int) { text = in.Numbers[0][i].Append(text[:0], 10) }),
		Result: func() string { return string(text) },
	}, nil
}

func bigParse(in Input) (Runner, error) {
	var z big.Int
	return Runner{
		Run:    in.Each(func(i int) { z.SetString(in.Texts[0][i], 10) }),
		Result: func() string { return Hex(&z) },
	}, nil
}

func bigParseDecimal(in Input) (Runner, error) {
	var z big.Rat
	return Runner{Run: in.Each(func(i int) { z.SetString(in.Texts[0][i]) }), Result: z.RatString}, nil
}

func onRats(f func(z, x, y *big.Rat) *big.Rat, text func(*big.Rat) string) Prepare {
	return func(in Input) (Runner, error) {
		xs, ys, mask := ratColumn(in, 0), ratColumn(in, 1), in.Mask()
		var z big.Rat
		return Runner{
			Run: func(from, to int) {
				for i := from; i < to; i++ {
					f(&z, xs[i&mask], ys[i&mask])
				}
			},
			Result: func() string { return text(&z) },
		}, nil
	}
}

// ratColumn returns a column of decimals, or of fractions, each of which takes two columns of numbers.
func ratColumn(in Input, column int) []*big.Rat {
	xs := make([]*big.Rat, in.Count)
	for i := range xs {
		if in.Numbers == nil {
			xs[i] = Must(parseRat(in.Texts[column][i]))
			continue
		}
		// The parts are coprime already, and SetFrac would spend a quadratic GCD to find that out.
		xs[i] = big.NewRat(1, 2)
		xs[i].Num().Set(in.Numbers[2*column][i])
		xs[i].Denom().Set(in.Numbers[2*column+1][i])
	}
	return xs
}

func parseRat(text string) (*big.Rat, error) {
	z, ok := new(big.Rat).SetString(text)
	if !ok {
		return nil, errors.New("math/big can't read the number")
	}
	return z, nil
}

// ratioText is the shared form of a fraction.
func ratioText(x *big.Rat, base int) string {
	if x.IsInt() {
		return x.Num().Text(base)
	}
	return x.Num().Text(base) + "/" + x.Denom().Text(base)
}

func ratioHex(x *big.Rat) string { return ratioText(x, 16) }

type ratMachine struct {
	inGo
	r []big.Rat
}

func (m *ratMachine) SetRatio(z int, p, q int64) { m.r[z].SetFrac64(p, q) }
func (m *ratMachine) Add(z, x, y int)            { m.r[z].Add(&m.r[x], &m.r[y]) }
func (m *ratMachine) Sub(z, x, y int)            { m.r[z].Sub(&m.r[x], &m.r[y]) }
func (m *ratMachine) Mul(z, x, y int)            { m.r[z].Mul(&m.r[x], &m.r[y]) }
func (m *ratMachine) Quo(z, x, y int)            { m.r[z].Quo(&m.r[x], &m.r[y]) }
func (m *ratMachine) Text(x, base int) string    { return ratioText(&m.r[x], base) }

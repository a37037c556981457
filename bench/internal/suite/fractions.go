package suite

import (
	"math/big"

	"github.com/numtower/numtower/limbs/bigrat"
)

// ratFuncs is a library's arithmetic on big.Rat.
type ratFuncs struct {
	add, mul  func(z, x, y *big.Rat) *big.Rat
	text      func(x *big.Rat) string
	setString func(z *big.Rat, text string) (*big.Rat, bool)
}

var (
	bigFractions = ratFuncs{(*big.Rat).Add, (*big.Rat).Mul, (*big.Rat).RatString, (*big.Rat).SetString}
	ourFractions = ratFuncs{bigrat.Add, bigrat.Mul, bigrat.RatString, bigrat.SetString}
)

func (f ratFuncs) addTo(l Library) {
	l.Ops["rat-add"], l.Ops["rat-mul"] = onRats(f.add, ratioHex), onRats(f.mul, ratioHex)
	l.Ops["rat-format"] = func(in Input) (Runner, error) {
		xs, text := ratColumn(in, 0), ""
		return Runner{Run: in.Each(func(i int) { text = f.text(xs[i]) }), Result: func() string { return text }}, nil
	}
	l.Ops["rat-parse"] = func(in Input) (Runner, error) {
		var z big.Rat
		return Runner{Run: in.Each(func(i int) { f.setString(&z, in.Texts[0][i]) }), Result: func() string { return ratioHex(&z) }}, nil
	}
}

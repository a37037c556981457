package bigfloat

import (
	"math/big"
	"math/bits"
	"strings"

	"github.com/numtower/numtower/internal/float"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/text"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/literal"
	"github.com/numtower/numtower/limbs/internal/view"
)

// SetString sets z to the value of s, correctly rounded, and returns z and true. If z has no precision, it takes 64.
// It accepts what big.Float's method does; for anything else it leaves z unchanged and returns nil and false.
// The time is subquadratic in the digits and the precision, whatever the exponent.
func SetString(z *big.Float, s string) (*big.Float, bool) {
	if len(s) <= len("-Inf") && strings.HasSuffix(s, "nf") {
		if _, ok := new(big.Float).SetString(s); ok {
			return z.SetInf(s[0] == '-'), true
		}
	}
	l, ok := literal.ParseFloat(s)
	if !ok {
		return nil, false
	}
	var scratch word.Scratch
	defer scratch.Free()
	m, _, err := text.Read(&scratch, "bigfloat.SetString", l.Digits, l.Base)
	m = word.Trim(m)

	twos, fives := l.Exponent-int64(l.Places)*int64(bits.TrailingZeros(uint(l.Base))), int64(0)
	if !l.Binary {
		fives = l.Exponent
	}
	if l.Base == 10 {
		fives -= int64(l.Places)
	}
	// math/big refuses an exponent that is out of range before the fives are counted.
	if exp := twos + int64(nat.BitLen(m)); err != nil || len(m) > 0 && (exp < float.MinExp || exp > float.MaxExp) {
		return nil, false
	}
	f := view.Result(z)
	if f.Prec == 0 {
		f.Prec = 64
	}
	f.SetScaled(&scratch, m, twos, fives, l.Negative)
	return view.SetFloat(z, f), true
}

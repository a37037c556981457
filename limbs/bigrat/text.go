package bigrat

import (
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/numtower/numtower/internal/fraction"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/power"
	"github.com/numtower/numtower/internal/text"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/bigint"
	"github.com/numtower/numtower/limbs/internal/literal"
)

// stackText is the longest text that is put together on the stack.
const stackText = 128

// String returns x as "a/b", even if b is 1.
func String(x *big.Rat) string {
	buf := append(bigint.Append(x.Num(), make([]byte, 0, stackText), 10), '/')
	if x.IsInt() {
		return string(append(buf, '1'))
	}
	return string(bigint.Append(x.Denom(), buf, 10))
}

// RatString is [String] without the "/1" of an integer.
func RatString(x *big.Rat) string {
	if x.IsInt() {
		return bigint.Text(x.Num(), 10)
	}
	return String(x)
}

// FloatString returns x in decimal with prec digits after the point. The last is rounded to the nearest, and a half
// away from zero. A negative prec counts as 0.
func FloatString(x *big.Rat, prec int) string {
	const op = "bigrat.FloatString"
	var s fraction.Space
	defer s.Free()
	prec = max(prec, 0)
	var terms fraction.Fraction
	load(&s, &terms, x)
	buf := make([]byte, 0, stackText)
	if terms.Neg {
		buf = append(buf, '-')
	}
	start := len(buf)
	if x.IsInt() {
		nat.MustFit(op, power.Bits([]word.Word{10}, uint64(prec)))
		buf = append(text.Append(&s.Scratch, buf, terms.Num, 10), strings.Repeat("0", prec)...)
	} else {
		// With h = ⌊2·|x|·10^prec⌋, the digits are ⌊(h + 1)/2⌋.
		terms.Num = timesPowerOfFive(&s, op, terms.Num, uint64(prec))
		halves, _ := fraction.Scaled(&s, &terms, prec+1)
		digits := s.Take(len(halves) + 1)
		digits[len(halves)] = nat.AddWord(digits[:len(halves)], halves, 1)
		nat.Rsh(digits, digits, 1)
		buf = text.Append(&s.Scratch, buf, digits, 10)
	}
	if prec == 0 {
		return string(buf)
	}
	if missing := prec + 1 - (len(buf) - start); missing > 0 {
		buf = slices.Insert(buf, start, []byte(strings.Repeat("0", missing))...)
	}
	return string(slices.Insert(buf, len(buf)-prec, '.'))
}

// timesPowerOfFive returns x·5^n, trimmed. It panics if 10^n is past the size limit.
func timesPowerOfFive(s *fraction.Space, op string, x []word.Word, n uint64) []word.Word {
	if n == 0 {
		return x
	}
	length := power.Bits(five, min(n, nat.MaxBits))
	nat.MustFit(op, length+n)
	p := s.Take(nat.WordsFor(length))
	power.Pow(&s.Scratch, p, five, n)
	z := s.Take(len(x) + len(p))
	nat.Mul(&s.Scratch, z, x, p)
	return word.Trim(z)
}

var five = []word.Word{5}

// math/big refuses a power of five or two past these.
const mostFives, mostTwos = 1e6, 1e7

const opSetString = "bigrat.SetString"

// SetString sets z to the value of s, and returns z and true. If s is not a number, it leaves z unchanged and returns
// nil and false.
//
// s is a fraction "a/b" of two Go integer literals, of which only a may have a sign, or else a floating-point number
// with an optional prefix 0b, 0o or 0x and an optional exponent after e or p. As in math/big, a number other than zero
// is refused if it takes a power of ten beyond ±10^6, or a power of two beyond ±10^7.
func SetString(z *big.Rat, s string) (*big.Rat, bool) {
	if above, below, isFraction := strings.Cut(s, "/"); isFraction {
		return setQuotient(z, above, below)
	}
	f, ok := literal.ParseFloat(s)
	if !ok {
		return nil, false
	}
	var scratch fraction.Space
	defer scratch.Free()
	digits, _, err := text.Read(&scratch.Scratch, opSetString, f.Digits, f.Base)
	x := fraction.Fraction{Neg: f.Negative, Num: word.Trim(digits), Den: one}
	if err != nil {
		return nil, false
	}
	if len(x.Num) > 0 {
		twos, fives := exponents(f)
		if max(fives, -fives) > mostFives || max(twos, -twos) > mostTwos {
			return nil, false
		}
		x.Num, x.Den = scale(&scratch, x.Num, twos, fives), scale(&scratch, one, -twos, -fives)
	}
	return setReduced(&scratch, z, &x), true
}

func setQuotient(z *big.Rat, above, below string) (*big.Rat, bool) {
	var a, b big.Int
	if below == "" || below[0] == '+' || below[0] == '-' {
		return nil, false
	}
	_, aValid := bigint.SetString(&a, above, 0)
	if _, bValid := bigint.SetString(&b, below, 0); !aValid || !bValid || b.Sign() == 0 {
		return nil, false
	}
	return SetFrac(z, &a, &b), true
}

// exponents returns twos and fives for which f is its digits times 2^twos·5^fives, unless they are far past the limits.
func exponents(f literal.Float) (twos, fives int64) {
	const far = 1 << 60
	twos = min(max(f.Exponent, -far), far)
	if !f.Binary {
		fives = twos
	}
	if f.Base == 10 {
		fives -= int64(f.Places)
	}
	return twos - int64(f.Places)*int64(bits.TrailingZeros(uint(f.Base))), fives
}

// scale returns x·2^twos·5^fives, trimmed, where a negative exponent counts as 0.
func scale(s *fraction.Space, x []word.Word, twos, fives int64) []word.Word {
	x = timesPowerOfFive(s, opSetString, x, uint64(max(fives, 0)))
	if twos <= 0 {
		return x
	}
	z := s.Take(len(x) + int(twos/word.Bits) + 1)
	nat.ShiftLeft(z, x, uint(twos))
	return word.Trim(z)
}

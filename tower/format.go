package tower

import (
	"bytes"
	"fmt"
	"log/slog"
	"math"
	"strconv"
	"strings"

	"github.com/numtower/numtower/tower/internal/cell"
	"github.com/numtower/numtower/tower/internal/verbs"
)

// String returns text that [Parse] reads back as an Eql number: -12, 3/4, 2.5, 1e+21, -0.0, +inf.0, nan or #C(1/2 -3).
// A float has the fewest digits that do so, and always a point or an exponent.
func (x Number) String() string {
	if x.IsInteger() {
		return x.integer().String()
	}
	return string(x.appendText(nil))
}

func (x Number) appendText(buf []byte) []byte {
	switch x.rank() {
	case cell.RankInteger:
		return x.integer().AppendText(buf, 10)
	case cell.RankRatio:
		num, den := x.fraction()
		return den.AppendText(append(num.AppendText(buf, 10), '/'), 10)
	case cell.RankFloat:
		return appendFloat(buf, x.float())
	}
	buf = x.Re().appendText(append(buf, "#C("...))
	return append(x.Im().appendText(append(buf, ' ')), ')')
}

func appendFloat(buf []byte, v float64) []byte {
	switch size := math.Abs(v); {
	case math.IsNaN(v):
		return append(buf, "nan"...)
	case math.IsInf(v, 1):
		return append(buf, "+inf.0"...)
	case math.IsInf(v, -1):
		return append(buf, "-inf.0"...)
	case size >= 1e21 || 0 < size && size < 1e-4:
		return strconv.AppendFloat(buf, v, 'e', -1, 64)
	}
	start := len(buf)
	if buf = strconv.AppendFloat(buf, v, 'f', -1, 64); bytes.IndexByte(buf[start:], '.') < 0 {
		return append(buf, ".0"...)
	}
	return buf
}

// Format implements [fmt.Formatter], with the flags, width and precision of Go's own numbers:
//
//	%v %s %q            the text of String; %#v is a call of MustParse
//	%d %b %o %O %x %X   an integer, or both terms of a ratio; %b, %x and %X also take a float, as fmt does
//	%e %E %f %F %g %G   any real; a rational is rounded once from its exact value, with ties to even
//
// A complex number is written as #C(re im), with the verb applied to each part and the width to the whole.
func (x Number) Format(f fmt.State, verb rune) {
	switch {
	case verb == 'v' && f.Flag('#'):
		verbs.Text(f, 's', fmt.Sprintf("tower.MustParse(%q)", x.String()))
	case strings.ContainsRune("vsq", verb):
		verbs.Text(f, verb, x.String())
	case !x.Re().takesVerb(verb):
		verbs.Bad(f, verb, "tower.Number", x.String())
	case x.IsComplex():
		part := partFormat(f, verb, "+#")
		verbs.Text(f, 's', fmt.Sprintf("#C("+part+" "+part+")", x.Re(), x.Im()))
	case x.IsFloat():
		fmt.Fprintf(f, fmt.FormatString(f, verb), x.float())
	case strings.ContainsRune(decimalVerbs, verb):
		num, den := x.fraction()
		verbs.Rational(f, verb, num.IsNegative(), num, den, 0)
	case x.IsRatio():
		num, den := x.fraction()
		part := partFormat(f, verb, "#")
		verbs.Number(f, num.IsNegative(), fmt.Appendf(nil, part+"/"+part, fromInteger(num.Abs()), fromInteger(den)))
	default:
		verbs.Integer(f, verb, x.integer())
	}
}

const decimalVerbs = "eEfFgG"

// takesVerb reports whether a numeric verb applies to a real x.
func (x Number) takesVerb(verb rune) bool {
	return strings.ContainsRune(decimalVerbs+"bxX", verb) || !x.IsFloat() && strings.ContainsRune("doO", verb)
}

// partFormat returns f's directive without its width, and with only the given flags.
func partFormat(f fmt.State, verb rune, flags string) string {
	format := "%"
	for _, flag := range flags {
		if f.Flag(int(flag)) {
			format += string(flag)
		}
	}
	if precision, ok := f.Precision(); ok {
		format += "." + strconv.Itoa(precision)
	}
	return format + string(verb)
}

// LogValue implements [slog.LogValuer]. What JSON writes as a number is logged as one, and the rest as text.
func (x Number) LogValue() slog.Value {
	switch {
	case !x.isJSONNumber():
		return slog.StringValue(x.String())
	case x.IsFloat():
		return slog.Float64Value(x.float())
	}
	return slog.Int64Value(x.cell().Int64())
}

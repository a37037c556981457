package bigfloat

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/numtower/numtower/internal/float"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/limbs/internal/view"
)

// Text returns x as big.Float's method does, in the formats e, E, f, g, G, x, p and b. A negative prec asks for the
// fewest digits that identify x at its precision. The time is subquadratic in the digits, whatever the exponent.
func Text(x *big.Float, format byte, prec int) string {
	var short [128]byte
	return string(Append(x, short[:0], format, prec))
}

// Append appends what [Text] returns to buf.
func Append(x *big.Float, buf []byte, format byte, prec int) []byte {
	f := view.Operand(x)
	if f.Form != float.Finite || format == 'x' || format == 'p' {
		return x.Append(buf, format, prec) // these take no arithmetic
	}
	if !float.IsDecimalFormat(format) {
		return append(buf, '%', format)
	}
	var s word.Scratch
	buf = f.Append(&s, buf, format, prec)
	s.Free()
	return buf
}

// Formatter returns a value that package fmt prints as it does x, under every verb and flag, but by [Text]. The verbs
// that fmt keeps to itself, %T and %p, describe the value and not x.
func Formatter(x *big.Float) fmt.Formatter { return formatter{x} }

type formatter struct{ x *big.Float }

func (f formatter) Format(state fmt.State, verb rune) {
	if f.x == nil { // math/big's method faults, and fmt recovers and prints this
		fmt.Fprint(state, "<nil>")
		return
	}
	prec, given := state.Precision()
	switch verb {
	case 'e', 'E', 'f', 'F', 'b', 'p', 'x':
		if !given {
			prec = 6
		}
	case 'g', 'G', 'v':
		if !given {
			prec = -1
		}
	default:
		fmt.Fprintf(state, "%%!%c(*big.Float=%s)", verb, Text(f.x, 'g', 10))
		return
	}
	if i := strings.IndexRune("Fv", verb); i >= 0 {
		verb = rune("fg"[i])
	}
	digits, sign := Text(f.x, byte(verb), prec), ""
	switch {
	case digits[0] == '-':
		digits, sign = digits[1:], "-"
	case digits[0] == '+' && state.Flag(' '):
		digits, sign = digits[1:], " "
	case digits[0] == '+':
		digits, sign = digits[1:], "+"
	case state.Flag('+'):
		sign = "+"
	case state.Flag(' '):
		sign = " "
	}
	width, given := state.Width()
	if !given {
		width = 0
	}
	switch gap := max(0, width-len(sign)-len(digits)); {
	case state.Flag('0') && !f.x.IsInf():
		fmt.Fprint(state, sign, strings.Repeat("0", gap), digits)
	case state.Flag('-'):
		fmt.Fprint(state, sign, digits, strings.Repeat(" ", gap))
	default:
		fmt.Fprint(state, strings.Repeat(" ", gap), sign, digits)
	}
}

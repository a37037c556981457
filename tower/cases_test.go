package tower

import (
	"errors"
	"os"
	"strings"
	"testing"
)

type operation func(x []Number) (Number, error)

func unary(f func(Number) Number) operation {
	return func(x []Number) (Number, error) { return f(x[0]), nil }
}

func checkedUnary(f func(Number) (Number, error)) operation {
	return func(x []Number) (Number, error) { return f(x[0]) }
}

func dyadic(f func(x, y Number) Number) operation {
	return func(x []Number) (Number, error) { return f(x[0], x[1]), nil }
}

func checkedDyadic(f func(x, y Number) (Number, error)) operation {
	return func(x []Number) (Number, error) { return f(x[0], x[1]) }
}

var operations = map[string]operation{
	"re": unary(Number.Re), "im": unary(Number.Im), "conj": unary(Number.Conj), "abs": unary(Number.Abs),
	"sqrt": unary(Number.Sqrt), "exp": unary(Number.Exp), "log": checkedUnary(Number.Log),
	"num": checkedUnary(Number.Num), "den": checkedUnary(Number.Den), "not": checkedUnary(Number.Not),
	"isqrt": checkedUnary(Number.ISqrt), "factorial": checkedUnary(Number.Factorial), "float": checkedUnary(Number.ToFloat),
	"rational": checkedUnary(Number.ToRational), "rationalize": checkedUnary(Number.Rationalize),
	"add": dyadic(Number.Add), "sub": dyadic(Number.Sub), "mul": dyadic(Number.Mul), "div": checkedDyadic(Number.Div),
	"complex": checkedDyadic(Complex), "min": checkedDyadic(Number.Min), "max": checkedDyadic(Number.Max),
	"mod": checkedDyadic(Number.Mod), "rem": checkedDyadic(Number.Rem), "pow": checkedDyadic(Number.Pow),
	"gcd": checkedDyadic(Number.GCD), "lcm": checkedDyadic(Number.LCM), "modinverse": checkedDyadic(Number.ModInverse),
	"and": checkedDyadic(Number.And), "or": checkedDyadic(Number.Or), "xor": checkedDyadic(Number.Xor),
	"sin": unary(Number.Sin), "cos": unary(Number.Cos), "tan": unary(Number.Tan),
	"sinh": unary(Number.Sinh), "cosh": unary(Number.Cosh), "tanh": unary(Number.Tanh),
	"asin": unary(Number.Asin), "acos": unary(Number.Acos), "atan": checkedUnary(Number.Atan),
	"asinh": unary(Number.Asinh), "acosh": unary(Number.Acosh), "atanh": checkedUnary(Number.Atanh),
	"atan2": checkedDyadic(Atan2), "phase": unary(Number.Phase), "signum": unary(Number.Signum),
	"expmod": func(x []Number) (Number, error) { return x[0].ExpMod(x[1], x[2]) },
	"floor": func(x []Number) (Number, error) {
		q, _, err := x[0].Floor(x[1])
		return q, err
	},
}

var sentinels = map[string]error{
	"ErrDivisionByZero": ErrDivisionByZero, "ErrDomain": ErrDomain, "ErrSyntax": ErrSyntax, "ErrTooLarge": ErrTooLarge,
}

// readTable returns the fields of each line of a file in testdata, without comments.
func readTable(t testing.TB, name string) (rows [][]string) {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "# ") {
			rows = append(rows, strings.Split(line, " | "))
		}
	}
	return rows
}

func operand(text string) Number {
	if base, power, ok := strings.Cut(text, "^"); ok {
		return must(MustParse(base).Pow(MustParse(power)))
	}
	return MustParse(text)
}

func TestCases(t *testing.T) {
	for _, row := range append(readTable(t, "cases.txt"), readTable(t, "functions.txt")...) {
		t.Run(strings.Join(row[:len(row)-1], " "), func(t *testing.T) {
			var operands []Number
			for _, text := range row[1 : len(row)-1] {
				operands = append(operands, operand(text))
			}
			got, err := operations[row[0]](operands)
			want, approximate := strings.CutPrefix(row[len(row)-1], "~")
			switch {
			case !errors.Is(err, sentinels[want]), err != nil && !strings.HasPrefix(err.Error(), "tower."):
				t.Fatalf("got %v and the error %v, want %s", got, err, want)
			case approximate && got.Kind() == MustParse(want).Kind():
				near(t, "the real part", got.Re().float(), MustParse(want).Re().float(), 2)
				near(t, "the imaginary part", got.Im().float(), MustParse(want).Im().float(), 2)
			case err == nil && got.String() != want:
				t.Fatalf("got %v, want %s", got, want)
			}
		})
	}
}

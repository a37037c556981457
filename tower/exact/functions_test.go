package exact_test

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/numtower/numtower/tower/exact"
)

// call evaluates a row that starts with a function, x, y, a scale and a mode.
func call(row []string) (exact.Decimal, error) {
	x, scale, mode := dec(row[1]), must(strconv.Atoi(row[3])), must(exact.ParseRounding(row[4]))
	return map[string]func(int, exact.Rounding) (exact.Decimal, error){
		"Sqrt": x.Sqrt, "Exp": x.Exp, "Log": x.Log, "Log10": x.Log10,
		"PowRound": func(scale int, mode exact.Rounding) (exact.Decimal, error) {
			return x.PowRound(dec(row[2]), scale, mode)
		},
	}[row[0]](scale, mode)
}

// checkRows checks rows that end with the result. It compares only after all the calls, so that it sees a result that
// shares their scratch memory.
func checkRows(t *testing.T, table string) {
	t.Helper()
	var rows [][]string
	var got []exact.Decimal
	for line := range strings.Lines(table) {
		if row := strings.Fields(line); len(row) > 0 && row[0] != "#" {
			rows, got = append(rows, row), append(got, must(call(row)))
		}
	}
	for i, row := range rows {
		if !got[i].Equal(dec(row[5])) || strconv.Itoa(got[i].Scale()) != row[3] {
			t.Errorf("%v: got %.60g at scale %d", row, got[i], got[i].Scale())
		}
	}
}

func TestFunctionsAgainstPython(t *testing.T) {
	checkRows(t, string(must(os.ReadFile("testdata/functions.tsv"))))
}

func TestExactValuesOfFunctions(t *testing.T) {
	checkRows(t, `
		Sqrt 0e-9 0 3 up 0
		Sqrt 6.25 0 0 half-even 2
		Sqrt 6.25 0 0 half-up 3
		Exp 0.00 0 4 up 1
		Exp 0 0 -1 half-up 0
		Log 1.000 0 4 floor 0
		Log10 0.0100 0 1 floor -2
		Log10 1e25 0 -1 half-even 20
		PowRound 0 0 1 up 1
		PowRound 0.0 0.5 1 up 0
		PowRound -1 1e40 0 down 1
		PowRound -1.0 -7.00 0 down -1
		PowRound -0.5 3 2 half-down -0.12
		PowRound 0.2 -3 -1 half-even 120
		PowRound 2 200 0 up 1606938044258990275541962092341162602522202993782792835301376
		PowRound 1e-300 -0.01 200 down 1000`)
}

func TestFunctionsAtTheEdgesOfTheRange(t *testing.T) {
	checkRows(t, `
		Sqrt 1e-1000000 0 2 up 0.01
		Sqrt 1e-1000000 0 500000 up 1e-500000
		Exp -1e30 0 2 ceiling 0.01
		Exp -1e30 0 1000000 half-up 0
		Exp 1e-5000 0 2 up 1.01
		Exp -1e-5000 0 2 down 0.99
		PowRound 2 1e-5000 2 up 1.01
		PowRound -0.5 100000000000000000000001 2 floor -0.01
		PowRound 1.000000000000000000000000000001 1e30 9 down 2.718281828`)
	if testing.Short() {
		return
	}
	checkRows(t, `
		Sqrt 4e1000000 0 -500000 up 2e500000
		Log 1e1000000 0 2 half-even 2302585.09
		Log10 1e-1000000 0 0 ceiling -1000000
		Exp 1e-1000000 0 2 up 1.01
		Exp -1e1000000 0 2 up 0.01
		Exp 1e6 0 -434290 down 30332e434290
		PowRound 10 1e6 -1000000 up 1e1000000
		PowRound 32 0.2 100000 up 2`)
}

func TestFunctionErrors(t *testing.T) {
	for _, c := range []struct {
		row, cause string
		want       error
	}{
		{"Sqrt -0.01 0 0 up", "-0.01 is negative", exact.ErrDomain},
		{"Sqrt -1e900 0 0 up", "-1e+900 is negative", exact.ErrDomain},
		{"Log 0.0 0 0 up", "0.0 is not positive", exact.ErrDomain},
		{"Log10 -10 0 0 up", "-10 is not positive", exact.ErrDomain},
		{"PowRound -8 0.2 0 up", "-8 is negative, and the power 0.2", exact.ErrDomain},
		{"PowRound 0 -1 0 up", "power -1", exact.ErrDivisionByZero},
		{"Sqrt 1 0 1000001 up", "scale", exact.ErrTooLarge},
		{"Log 2 0 -1000001 up", "scale", exact.ErrTooLarge},
		{"Exp 1e30 0 2 up", "2000000 digits", exact.ErrTooLarge},
		{"Exp 2400000 0 1000000 up", "2000000 digits", exact.ErrTooLarge},
		{"PowRound 10 2000002 0 up", "2000000 digits", exact.ErrTooLarge},
		{"PowRound 0.9 -1e500 0 up", "2000000 digits", exact.ErrTooLarge},
	} {
		row := strings.Fields(c.row)
		wantError(t, c.row, errorOf(call(row)), c.want, "exact.Decimal."+row[0]+": ")
		wantError(t, c.row, errorOf(call(row)), c.want, c.cause)
	}
	square := dec("1e1000000").Mul(dec("1e1000000"))
	wantError(t, "a product's scale", errorOf(square.Log(0, exact.Up)), exact.ErrTooLarge, "scale")
	wantError(t, "a long root", errorOf(square.Mul(square).Sqrt(9, exact.Up)), exact.ErrTooLarge, "digits")
	wantError(t, "no mode", errorOf(dec("1").Exp(0, 9)), exact.ErrDomain, "Rounding(9)")
}

package main

import (
	"errors"

	"github.com/cockroachdb/apd/v3"
	govalues "github.com/govalues/decimal"
	"github.com/quagmt/udecimal"
	shopspring "github.com/shopspring/decimal"

	"github.com/numtower/numtower/bench/internal/suite"
	"github.com/numtower/numtower/bench/internal/workload"
)

const places = suite.AmountPlaces

func shopspringLibrary() suite.Library {
	type number = shopspring.Decimal
	l := newLibrary("shopspring", "github.com/shopspring/decimal")
	suite.Decimals[number]{
		Parse: shopspring.NewFromString,
		Text:  number.String,
		Add: func(z *number, xs, ys []number) error {
			for i, x := range xs {
				*z = x.Add(ys[i])
			}
			return nil
		},
		Mul: func(z *number, xs, ys []number) error {
			for i, x := range xs {
				*z = x.Mul(ys[i])
			}
			return nil
		},
		Sum: func(total number, xs []number) number {
			for _, x := range xs {
				total = total.Add(x)
			}
			return total
		},
		Average: func(total number, rows int64) number {
			average, _ := total.QuoRem(shopspring.NewFromInt(rows), workload.AveragePlaces)
			return average
		},
	}.AddTo(l)
	return l
}

func apdLibrary() suite.Library {
	type number = *apd.Decimal
	l, exactly := newLibrary("apd", "github.com/cockroachdb/apd/v3"), &apd.BaseContext
	suite.Decimals[number]{
		Parse: func(text string) (number, error) {
			z, _, err := apd.NewFromString(text)
			return z, err
		},
		Text: func(x number) string { return x.Text('f') },
		Add: func(z *number, xs, ys []number) (err error) {
			for i := 0; i < len(xs) && err == nil; i++ {
				_, err = exactly.Add(*z, xs[i], ys[i])
			}
			return err
		},
		Mul: func(z *number, xs, ys []number) (err error) {
			for i := 0; i < len(xs) && err == nil; i++ {
				_, err = exactly.Mul(*z, xs[i], ys[i])
			}
			return err
		},
		Sum: func(total number, xs []number) number {
			for _, x := range xs {
				suite.Must(exactly.Add(total, total, x))
			}
			return total
		},
		Average: func(total number, rows int64) number {
			const precision = 30
			z := new(apd.Decimal)
			suite.Must(exactly.WithPrecision(precision).QuoInteger(z, total, apd.New(rows, -workload.AveragePlaces)))
			z.Exponent -= workload.AveragePlaces
			return z
		},
	}.AddTo(l)
	l.Ops["decimal-parse"] = func(in suite.Input) (suite.Runner, error) {
		var z apd.Decimal // reused, which the others have no way to do
		return suite.Runner{
			Run:    in.Each(func(i int) { _, _, _ = z.SetString(in.Texts[0][i]) }),
			Result: func() string { return workload.Fraction(z.Text('f')) },
		}, nil
	}
	return l
}

var errTooManyDigits = errors.New("it holds only 19 digits")

// govaluesLibrary asks for exact results throughout, since by default the library rounds to 19 digits.
func govaluesLibrary() suite.Library {
	type number = govalues.Decimal
	l := newLibrary("govalues", "github.com/govalues/decimal")
	tooLong := func(err error) error {
		if err != nil {
			return errTooManyDigits
		}
		return nil
	}
	suite.Decimals[number]{
		Parse: func(text string) (number, error) {
			z, err := govalues.ParseExact(text, places)
			return z, tooLong(err)
		},
		Text: number.String,
		Add: func(z *number, xs, ys []number) (err error) {
			for i := 0; i < len(xs) && err == nil; i++ {
				*z, err = xs[i].AddExact(ys[i], places)
			}
			return tooLong(err)
		},
		Mul: func(z *number, xs, ys []number) (err error) {
			for i := 0; i < len(xs) && err == nil; i++ {
				*z, err = xs[i].MulExact(ys[i], 2*places)
			}
			return tooLong(err)
		},
		Sum: func(total number, xs []number) number {
			for _, x := range xs {
				total = suite.Must(total.Add(x))
			}
			return total
		},
		Average: func(total number, rows int64) number {
			return suite.Must(total.Quo(govalues.MustNew(rows, 0))).Trunc(workload.AveragePlaces)
		},
	}.AddTo(l)
	return l
}

func udecimalLibrary() suite.Library {
	type number = udecimal.Decimal
	l := newLibrary("udecimal", "github.com/quagmt/udecimal")
	suite.Decimals[number]{
		Parse: udecimal.Parse,
		Text:  number.String,
		Add: func(z *number, xs, ys []number) error {
			for i, x := range xs {
				*z = x.Add(ys[i])
			}
			return nil
		},
		Mul: func(z *number, xs, ys []number) error {
			for i, x := range xs {
				*z = x.Mul(ys[i])
			}
			return nil
		},
		Sum: func(total number, xs []number) number {
			for _, x := range xs {
				total = total.Add(x)
			}
			return total
		},
		Average: func(total number, rows int64) number {
			return suite.Must(total.Div64(uint64(rows))).Trunc(workload.AveragePlaces)
		},
	}.AddTo(l)
	return l
}

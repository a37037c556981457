package workload

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
)

// A Book keeps a running total of the amounts of Page, which it holds in its library's own form.
type Book interface {
	Clear()
	Post(rows int)           // adds the page's first rows to the total
	Total() string           // a decimal, or a fraction
	Average(rows int) string // the total over rows, cut off after AveragePlaces
}

// AveragePlaces is the number of decimal places in an average.
const AveragePlaces = 4

const pageRows = 1 << 16

// Page returns the amounts, in cents, through which a ledger's rows cycle. One in four is a debit.
func Page() []int64 {
	r, cents := rand.New(rand.NewPCG(1, 2)), make([]int64, pageRows)
	for i := range cents {
		if cents[i] = r.Int64N(10_000_000); r.IntN(4) == 0 {
			cents[i] = -cents[i]
		}
	}
	return cents
}

// Ledger gives the sum and the average of that many rows, as fractions, since libraries differ on trailing zeros.
func Ledger(b Book, rows int) Result {
	b.Clear()
	for left := rows; left > 0; left -= pageRows {
		b.Post(min(left, pageRows))
	}
	total, average := b.Total(), b.Average(rows)
	return func() string { return Fraction(total) + " " + Fraction(average) }
}

// Fraction rewrites a decimal or a fraction in lowest terms, and leaves any other text as it is.
func Fraction(text string) string {
	if x, ok := new(big.Rat).SetString(text); ok {
		return x.RatString()
	}
	return text
}

// CheckLedger adds the cents in a machine word.
func CheckLedger(rows int, result string) error {
	page, cents := Page(), int64(0)
	for i := range rows {
		cents += page[i%pageRows]
	}
	want := big.NewRat(cents, 100).RatString() + " " + big.NewRat(cents*100/int64(rows), 10_000).RatString()
	if result != want {
		return fmt.Errorf("the sum and average are %s, not %s", strings.Replace(result, " ", " and ", 1), want)
	}
	return nil
}

// CentsRegisters is how many registers CentsBook needs.
const CentsRegisters = pageRows + 3

// CentsBook is the Book of a library without decimals. It counts whole cents, which is such a library's fastest way.
func CentsBook(m Integers) Book {
	for i, cents := range Page() {
		m.Set(i, cents)
	}
	m.Flush()
	return centsBook{m}
}

type centsBook struct{ m Integers }

const centsTotal, centsRows, centsAverage = pageRows, pageRows + 1, pageRows + 2

func (b centsBook) Clear() { b.m.Set(centsTotal, 0) }

func (b centsBook) Post(rows int) { b.m.AddFirst(centsTotal, rows) }

func (b centsBook) Total() string { return b.m.Text(centsTotal, 10) + "e-2" }

func (b centsBook) Average(rows int) string {
	b.m.Set(centsRows, int64(rows))
	b.m.MulInt(centsAverage, centsTotal, 100)
	b.m.Quo(centsAverage, centsAverage, centsRows)
	return b.m.Text(centsAverage, 10) + "e-4"
}

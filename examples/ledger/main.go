// Ledger totals a journal by account and currency, exactly, and shares each currency's balance among partners.
//
// It reads a table from standard input, as spreadsheets save it, with columns named account, amount and currency:
//
//	go run ./examples/ledger -locale en -partners 3 < examples/ledger/testdata/journal.csv
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"slices"
	"text/tabwriter"

	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/money"
)

func main() {
	locale := flag.String("locale", "en", "how the amounts are written, such as en, de or fr-CH")
	partners := flag.Int("partners", 3, "how many share each balance")
	flag.Parse()
	log.SetFlags(0)
	if err := run(os.Stdin, os.Stdout, *locale, *partners); err != nil {
		log.Fatal(err)
	}
}

// A ledger holds the entries of each account, by currency and then by account.
type ledger map[string]map[string]money.Accumulator

func run(in io.Reader, out io.Writer, localeID string, partners int) error {
	locale, err := money.NewLocale(localeID)
	if err != nil {
		return err
	}
	books := ledger{}
	if err := readJournal(in, func(e entry) error { return books.post(e, locale) }); err != nil {
		return err
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "account\tentries\ttotal\taverage\t")
	for _, currency := range slices.Sorted(maps.Keys(books)) {
		if err := report(table, books[currency], locale, partners); err != nil {
			return err
		}
	}
	return table.Flush()
}

func (l ledger) post(e entry, locale money.Locale) error {
	m, err := locale.Parse(e.amount, e.currency)
	if errors.Is(err, exact.ErrSyntax) {
		return fmt.Errorf("%w (amounts are read as in the locale %v; -locale names another)", err, locale)
	} else if err != nil {
		return err
	}
	if !m.Amount().Fits(38, 18) { // a few bytes, such as 1e1000000, can stand for a huge number
		return fmt.Errorf("the amount %q has over 20 digits before the point or 18 after it", e.amount)
	}
	if l[m.Currency()] == nil {
		l[m.Currency()] = map[string]money.Accumulator{}
	}
	entries := l[m.Currency()][e.account]
	err = entries.Add(m)
	l[m.Currency()][e.account] = entries
	return err
}

// report writes the accounts of one currency, their balance and each partner's share of it.
func report(out io.Writer, accounts map[string]money.Accumulator, locale money.Locale, partners int) error {
	var all money.Accumulator
	for _, name := range slices.Sorted(maps.Keys(accounts)) {
		entries := accounts[name]
		average, err := entries.Avg(exact.HalfEven)
		if err := errors.Join(err, all.Merge(entries)); err != nil {
			return err
		}
		fmt.Fprintf(out, "%s\t%d\t%s\t%s\t\n", name, entries.Count(), locale.Format(entries.Sum()), locale.Format(average))
	}
	fmt.Fprintf(out, "balance\t%d\t%s\t\t\n", all.Count(), locale.Format(all.Sum()))
	shares, err := all.Sum().Split(partners)
	for i, share := range shares {
		fmt.Fprintf(out, "partner %d\t\t%s\t\t\n", i+1, locale.Format(share))
	}
	return err
}

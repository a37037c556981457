// Ledger totals a journal by account and currency, exactly, and shares each currency's balance among partners.
//
// It reads CSV rows of account, amount and currency from standard input, after a header row:
//
//	go run ./examples/ledger -locale en -partners 3 < examples/ledger/testdata/journal.csv
package main

import (
	"bufio"
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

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
	books, err := read(in, locale)
	if err != nil {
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

func read(in io.Reader, locale money.Locale) (ledger, error) {
	text := bufio.NewReader(in)
	if first, _, err := text.ReadRune(); err == nil && first != '\ufeff' { // spreadsheets start with a byte-order mark
		_ = text.UnreadRune()
	}
	rows := csv.NewReader(text)
	rows.FieldsPerRecord, rows.TrimLeadingSpace = 3, true
	header, err := rows.Read()
	names := strings.ReplaceAll(strings.Join(header, ","), " ", "")
	if err != nil || !strings.EqualFold(names, "account,amount,currency") {
		return nil, errors.New("line 1: want the header account,amount,currency, in UTF-8")
	}
	books := ledger{}
	for {
		row, err := rows.Read()
		if errors.Is(err, io.EOF) {
			return books, nil
		} else if err != nil {
			return nil, err
		}
		if err := books.post(strings.TrimSpace(row[0]), row[1], row[2], locale); err != nil {
			line, _ := rows.FieldPos(1)
			return nil, fmt.Errorf("line %d: %w", line, err)
		}
	}
}

func (l ledger) post(account, amount, currency string, locale money.Locale) error {
	if !utf8.ValidString(account) {
		return fmt.Errorf("account %q is not in UTF-8", account)
	}
	m, err := locale.Parse(amount, currency)
	if err != nil {
		return err
	}
	if l[m.Currency()] == nil {
		l[m.Currency()] = map[string]money.Accumulator{}
	}
	entries := l[m.Currency()][account]
	err = entries.Add(m)
	l[m.Currency()][account] = entries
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

package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"
)

// An entry is one row of a journal, as text.
type entry struct{ account, amount, currency string }

// readJournal calls post for each row below the header. Commas, semicolons, tabs or bars part the columns, which may be
// in any order, and among others. Lines above the header, empty rows and repeats of the header are passed over.
func readJournal(in io.Reader, post func(entry) error) error {
	text, err := decode(in)
	if err != nil {
		return err
	}
	above := 0
	for line := range strings.Lines(text) {
		for _, separator := range ",;\t|" {
			names, _ := newReader(line, separator).Read() // a title need not be CSV
			if names = lower(tidy(names)); slices.Contains(names, "account") && slices.Contains(names, "amount") && slices.Contains(names, "currency") {
				// Empty lines in place of those above keep the line numbers right.
				return readRows(newReader(strings.Repeat("\n", above)+text, separator), names, post)
			}
		}
		text, above = text[len(line):], above+1
	}
	return errors.New("no header: no line names the columns account, amount and currency, with commas, semicolons or tabs between them")
}

// decode returns UTF-8, or UTF-16 that has a byte-order mark, with accents composed and every line ending in \n.
func decode(in io.Reader) (string, error) {
	data, err := io.ReadAll(transform.NewReader(in, utf.BOMOverride(transform.Nop)))
	if err != nil {
		return "", err
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))
	if at := strings.IndexAny(text, string(utf8.RuneError)+"\x00"); at >= 0 { // a code page can't be told from the bytes
		return "", fmt.Errorf("line %d: the text is not UTF-8; save the file as CSV UTF-8", 1+strings.Count(text[:at], "\n"))
	}
	return norm.NFC.String(text), nil
}

func newReader(text string, separator rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord = separator, -1
	r.TrimLeadingSpace = separator != '\t' // it would take the tab after an empty field for space
	return r
}

func readRows(rows *csv.Reader, names []string, post func(entry) error) error {
	for {
		row, err := rows.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := readRow(tidy(row), names, post); err != nil {
			line, _ := rows.FieldPos(0)
			return fmt.Errorf("line %d: %w", line, err)
		}
	}
}

func readRow(row, names []string, post func(entry) error) error {
	if strings.Join(row, "") == "" {
		return nil
	}
	if len(row) != len(names) { // to drop the extra ones would read 1,234 as 1
		return fmt.Errorf("%d fields where the header has %d; a field that holds the separator needs quotes", len(row), len(names))
	}
	var fields [3]string
	for i, name := range [...]string{"account", "amount", "currency"} {
		column := slices.Index(names, name)
		if slices.Contains(names[column+1:], name) {
			return fmt.Errorf("two columns are named %s", name)
		}
		if fields[i] = row[column]; fields[i] == "" {
			return fmt.Errorf("the %s is empty", name)
		}
	}
	if slices.Equal(lower(row), names) {
		return nil
	}
	return post(entry{fields[0], fields[1], fields[2]})
}

// tidy trims space and invisible marks off each field, and makes each run of space inside it one plain space.
func tidy(fields []string) []string {
	for i, field := range fields {
		field = strings.TrimFunc(field, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
		fields[i] = strings.Join(strings.Fields(field), " ")
	}
	return fields
}

func lower(fields []string) (lowered []string) {
	for _, field := range fields {
		lowered = append(lowered, strings.ToLower(field))
	}
	return lowered
}

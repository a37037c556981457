package main

import (
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestReport(t *testing.T) {
	journal, err := os.ReadFile("testdata/journal.csv")
	if err != nil {
		t.Fatal(err)
	}
	typed := strings.NewReplacer("account", "\ufeff\"Account\"", "\n", "\r\n", "12500.10,USD", ` "$12,500.10", usd`, "-1234.50", "(1234.50)", "-12.31", "−12.31")
	const want = "account entries total average sales 1 €1,000.00 €1,000.00 balance 1 €1,000.00 partner 1 €500.00 partner 2 €500.00 " +
		"fees 1 -$12.31 -$12.31 rent 1 -$1,234.50 -$1,234.50 sales 2 $12,500.30 $6,250.15 " +
		"balance 4 $11,253.49 partner 1 $5,626.75 partner 2 $5,626.74"
	for _, input := range []string{string(journal), typed.Replace(string(journal))} {
		var out strings.Builder
		err := run(strings.NewReader(input), &out, "en", 2)
		if got := strings.Join(strings.Fields(out.String()), " "); err != nil || got != want {
			t.Errorf("got %s, %v\nwant %s", got, err, want)
		}
	}
	var out strings.Builder
	if err := run(strings.NewReader(string(journal)), &out, "de", 2); err == nil || !strings.Contains(err.Error(), "line 2") {
		t.Errorf("English amounts read as German give %v", err)
	}
}

func TestJournalsAsPeopleSaveThem(t *testing.T) {
	const clean = "account,amount,currency\ncafé,1.50,EUR\ncafé,2,EUR\n"
	var want strings.Builder
	if err := run(strings.NewReader(clean), &want, "en", 1); err != nil || !strings.Contains(want.String(), "€3.50") {
		t.Fatal(want.String(), err)
	}
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	for _, input := range []string{
		strings.ReplaceAll(clean, ",", ";"),
		strings.ReplaceAll(clean, "\n", "\r"),
		strings.Replace(clean, "é", "e\u0301", 1),
		utf16,
		"Note\tCURRENCY\t Amount \tAccount\n\tEUR\t1.50\tcafé\na, b; c\tEUR\t2\t café\n",
		"Journal, \"May\"; 2026\n\n" + clean + ",,\n \n",
		"sep=;\naccount;amount;currency;\ncafé;1.50;EUR;\n;;;\naccount;amount;currency;\ncafé;2;EUR;\n",
	} {
		var got strings.Builder
		if err := run(strings.NewReader(input), &got, "en", 1); err != nil || got.String() != want.String() {
			t.Errorf("%q gives %s, %v", input, got.String(), err)
		}
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	const top = "Journal\n\naccount,currency,amount\n"
	for input, want := range map[string]string{
		"":                                 "no header",
		"account,sum,currency\n":           "no header",
		"account,amount,currency,Amount\n": "line 1: two columns are named amount",
		top + "rent,USD,1,234\n":           "line 4: 4 fields where the header has 3",
		top + "caf\xe9,USD,1\n":            "line 4: the text is not UTF-8",
		top + ",USD,1\n":                   "line 4: the account is empty",
		top + "rent,USD,1e1000000\n":       "line 4: the amount",
		top + "\"rent,USD,1\n":             "line 4",
	} {
		if err := run(strings.NewReader(input), new(strings.Builder), "en", 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", input, err, want)
		}
	}
}

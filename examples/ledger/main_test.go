package main

import (
	"os"
	"strings"
	"testing"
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

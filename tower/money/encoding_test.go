package money_test

import (
	"bytes"
	"encoding"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/money"
)

func TestParse(t *testing.T) {
	for _, text := range []string{"-12.30 USD", "USD -12.30", "\ufeff −12.30\u00a0usd\r\n", "-12.30USD", "Usd-12.30", "-1230e-2 USD", "USD  -1_2.30 "} {
		wantText(t, cash(text), "-12.30 USD")
	}
	wantText(t, cash("5EUR"), "5 EUR")
	for text, cause := range map[string]string{
		"1,234 USD": "ambiguous", "$12.30": "symbol", "12,30 €": "symbol", "12.30": "code", "": "code", "USD": "an amount", "USD 1 EUR": "digit",
		"12.30 USD.": "code", "(5) USD": "brackets", "1/2 USD": "ratio", "1 2 USD": "grouped",
	} {
		wantError(t, text, errorOf(money.Parse(text)), exact.ErrSyntax, cause)
	}
}

func TestVerbs(t *testing.T) {
	got := fmt.Sprintf("%v|%12[1]s|%-10.1[1]f|%[1]q|%+[1]f|%[1]d", cash("2.25 USD"))
	wantText(t, got, `2.25 USD|    2.25 USD|2.2 USD   |"2.25 USD"|+2.25 USD|%!d(money.Money=2.25 USD)`)
}

type binaryValue interface {
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

// goldenRows returns the rows of a golden file.
func goldenRows(name string) (rows [][]string) {
	for line := range strings.Lines(string(must(os.ReadFile("testdata/" + name + ".golden")))) {
		if !strings.HasPrefix(line, "#") {
			rows = append(rows, strings.Split(strings.TrimSpace(line), "\t"))
		}
	}
	return rows
}

func TestGoldenForms(t *testing.T) {
	for _, row := range goldenRows("stored") {
		text, binary := row[1], must(hex.DecodeString(row[2]))
		var written encoding.BinaryMarshaler
		var read binaryValue
		if row[0] == "Accumulator" {
			written, read = accumulate(text), new(money.Accumulator)
		} else {
			m := stored(text)
			written, read = m, new(money.Money)
			wantText(t, []any{string(must(m.MarshalText())), must(m.Value()), string(must(json.Marshal(m)))}, fmt.Sprint([]string{text, text, row[3]}))
			var back [4]money.Money
			check(json.Unmarshal([]byte(row[3]), &back[0]))
			check(json.Unmarshal([]byte(`"`+text+`"`), &back[1]))
			check(back[2].Scan(text))
			check(back[3].Scan([]byte(text)))
			wantText(t, back, fmt.Sprint([]string{text, text, text, text}))
		}
		check(read.UnmarshalBinary(binary))
		for n := range binary {
			wantError(t, "truncated "+text, read.UnmarshalBinary(binary[:n]), exact.ErrSyntax, "cut short")
		}
		wantText(t, fmt.Sprintf("%X %X", must(written.MarshalBinary()), must(read.MarshalBinary())), row[2]+" "+row[2])
	}
}

func TestAccumulatorInJSON(t *testing.T) {
	var a money.Accumulator
	data := must(json.Marshal(accumulate("5 EUR")))
	wantText(t, string(data), `"AVMDRVVSAUECAQACBQACBQACBQA="`)
	check(json.Unmarshal(data, &a))
	wantError(t, "text", a.UnmarshalText([]byte("5 EUR")), exact.ErrSyntax, "base64")
	wantText(t, a.Sum(), "5 EUR")
}

func TestDecodersRefuse(t *testing.T) {
	m := cash("7 USD")
	var a money.Accumulator
	for want, errs := range map[error][]error{
		exact.ErrSyntax: {
			m.UnmarshalText([]byte("5")), m.UnmarshalJSON([]byte(`{"currency":"USD"}`)), m.UnmarshalJSON([]byte(`{"amount":0}`)),
			m.UnmarshalJSON([]byte(`{"amount":null,"currency":"USD"}`)), m.UnmarshalJSON([]byte(`12.30`)),
			m.UnmarshalJSON([]byte(`{"amount":"1,5","currency":"USD"}`)), m.UnmarshalBinary([]byte("\x02M\x00\x01D\x00\x00")),
			m.UnmarshalBinary([]byte("\x01M\x03usd\x01D\x00\x00")), m.UnmarshalBinary([]byte("\x01M\x00\x01D\x00\x02\x05")),
			m.UnmarshalBinary(must(dec("1").MarshalBinary())), a.UnmarshalBinary([]byte("\x01S\x03USD\x01A\x00\x00")),
			a.UnmarshalBinary([]byte("\x01S\x00\x01A\x02\x01" + strings.Repeat("\x00\x02\x05", 3) + "\x00")),
			a.UnmarshalBinary([]byte("\x01S\x03USD\x01A\x00\x02\x01" + strings.Repeat("\x02\x01\x02\x03", 3))),
		},
		money.ErrUnknownCurrency: {m.UnmarshalJSON([]byte(`{"amount":1,"currency":""}`)), m.UnmarshalText([]byte("1 X"))},
		exact.ErrTooLarge:        {m.UnmarshalJSON([]byte(`{"amount":1e999999999,"currency":"USD"}`)), m.Scan("1e-999999999 USD")},
		exact.ErrDomain:          {m.Scan(nil), m.Scan(12.3)},
	} {
		for i, err := range errs {
			wantError(t, fmt.Sprint("case ", i), err, want, "money.")
		}
	}
	check(m.UnmarshalJSON([]byte("null")))
	wantText(t, m, "7 USD")
	check(m.UnmarshalJSON([]byte(`{"currency": "eur", "amount": 0.10}`)))
	wantText(t, m, "0.10 EUR")
}

func FuzzDecoders(f *testing.F) {
	for _, row := range goldenRows("stored") {
		f.Add([]byte(row[1]))
		f.Add([]byte(row[len(row)-1]))
		f.Add(must(hex.DecodeString(row[2])))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, x := range []binaryValue{new(money.Money), new(money.Accumulator)} {
			if x.UnmarshalBinary(data) == nil && !bytes.Equal(must(x.MarshalBinary()), data) {
				t.Fatalf("%X is a second form of a %T", data, x)
			}
		}
		var m, back money.Money
		for _, decode := range []func([]byte) error{m.UnmarshalText, m.UnmarshalJSON} {
			if decode(data) != nil {
				continue
			}
			if err := back.UnmarshalBinary(must(m.MarshalBinary())); err != nil || !back.Equal(m) {
				t.Fatalf("%q gives %v, then %v, %v", data, m, back, err)
			}
		}
	})
}

func TestWordsAreNotCurrencies(t *testing.T) {
	for _, text := range []string{"1.5bn", "1.5BN", "5 million", "5 Mio", "about 5", "5 xyz"} {
		var m money.Money
		wantError(t, text, m.UnmarshalJSON([]byte(`"`+text+`"`)), money.ErrUnknownCurrency, "Register")
		wantError(t, text, m.Scan(text), money.ErrUnknownCurrency, "Register")
	}
	wantText(t, stored("12.30 XYZ"), "12.30 XYZ")
	wantText(t, stored("usd12.30"), "12.30 USD")
	wantError(t, "INR.500", errorOf(money.Parse("INR.500")), exact.ErrSyntax, "abbreviation")
	wantText(t, cash("INR .500"), "0.500 INR")
}

func TestHugeExponentsAreWrittenShortExceptToSQL(t *testing.T) {
	m := cash("1e2000 USD")
	wantText(t, string(must(m.MarshalText())), "1e2000 USD")
	wantText(t, string(must(m.MarshalJSON())), `{"amount":"1e2000","currency":"USD"}`)
	wantText(t, must(m.Value()), m.String())
}

func TestWidthUnderEveryVerb(t *testing.T) {
	wantText(t, fmt.Sprintf("%10.2F|%-9[1]d", cash("1.5 USD")), "  1.50 USD|%!d(money.Money=1.5 USD  )")
	got := fmt.Sprintf("%10v|%-10[1]s|%10[1]f|%10.2[1]f|%010.2[1]f|%11[1]q|", cash("-1.5 USD"))
	wantText(t, got, `  -1.5 USD|-1.5 USD  |  -1.5 USD| -1.50 USD|-01.50 USD| "-1.5 USD"|`)
}

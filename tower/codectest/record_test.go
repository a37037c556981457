package codectest

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"encoding/xml"

	"gopkg.in/yaml.v3"

	"github.com/numtower/numtower/tower"
	"github.com/numtower/numtower/tower/equal"
	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/money"
	"github.com/numtower/numtower/tower/numtype"
	"github.com/numtower/numtower/tower/width"
)

// This file uses only the API of the first release, commit 3e21987, which wrote the files in testdata from it.

type encoder struct {
	marshal   func(any) ([]byte, error)
	unmarshal func([]byte, any) error
}

var encoders = map[string]encoder{
	"json": {json.Marshal, json.Unmarshal},
	"yaml": {yaml.Marshal, yaml.Unmarshal},
	"xml": {func(v any) ([]byte, error) {
		var b bytes.Buffer
		err := xml.NewEncoder(&b).EncodeElement(v, xml.StartElement{Name: xml.Name{Local: "record"}})
		return b.Bytes(), err
	}, xml.Unmarshal},
	"gob": {func(v any) ([]byte, error) {
		var b bytes.Buffer
		err := gob.NewEncoder(&b).Encode(v)
		return b.Bytes(), err
	}, func(data []byte, v any) error { return gob.NewDecoder(bytes.NewReader(data)).Decode(v) }},
}

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}

// A record has the types that every encoder took.
type record struct {
	Numbers    []tower.Number
	Decimals   []exact.Decimal
	Bare       exact.JSONNumber
	Parts      exact.Decomposer
	Real       exact.Real
	Fold       exact.Accumulator
	Separators exact.Separators
	Mode       exact.Rounding
	Modes      []exact.Rounding       `xml:"-"`
	ByMode     map[exact.Rounding]int `xml:"-"`
	Amounts    []money.Money
	Takings    money.Accumulator
	Locale     money.Locale
	Level      equal.Level
	Char       equal.Char
	Modifier   width.Modifier
}

// A textRecord has those that gob refused. Those from Value on were written without their contents.
type textRecord struct {
	Width     width.Type
	Overloads numtype.Overloads
	Value     width.Value
	Key       tower.Key
	String    *equal.String
	Symbol    *equal.Symbol
}

func sampleRecord(encoder string) record {
	dec := exact.MustParseDecimal
	r := record{
		Decimals: []exact.Decimal{dec("-12.30"), dec("15e-1010"), dec("123456789012345678.123456789012345678"), dec("1234567890123456789012345678901234567890123456789.50")},
		Bare:     exact.JSONNumber{Decimal: dec("0.00")}, Parts: exact.Decomposer{Decimal: dec("7.0")}, Real: exact.MustParseReal("-4/3"),
		Separators: exact.Separators{Point: ',', Group: '’', Brackets: true}, Mode: exact.HalfUp,
		Locale: money.Locale{Accounting: true}, Level: equal.LevelEqualp, Char: 'é', Modifier: width.NoPromote | width.Canonical,
	}
	if encoder != "xml" {
		r.Modes, r.ByMode = []exact.Rounding{exact.HalfEven, exact.Ceiling}, map[exact.Rounding]int{exact.Down: 1}
	}
	for _, text := range []string{"0", "-123456789012345678901234567890", "3/4", "-0.0", "2.0", "1e300", "nan", "-inf.0", "#C(1/2 -3)"} {
		r.Numbers = append(r.Numbers, tower.MustParse(text))
	}
	for _, text := range []string{"0", "-12.30 USD", "0.00 EUR", "0.00000001 BTC", "5 MILLION", "1e-1010 JPY"} {
		var m money.Money
		must(0, m.UnmarshalText([]byte(text)))
		r.Amounts = append(r.Amounts, m)
	}
	r.Fold.AddDecimal(r.Decimals[2])
	r.Fold.Add(r.Real)
	must(0, r.Takings.Add(r.Amounts[1]))
	return r
}

func sampleTextRecord() textRecord {
	return textRecord{
		width.MustParseType("Vcrat44"), numtype.Overloads{{Params: []numtype.Type{numtype.Group}, Result: numtype.Rank}},
		must(width.ParseValue(width.MustParseType("uint8"), "200")), tower.Int(2).Key(), equal.NewString("a"), equal.Intern("b"),
	}
}

package money

import (
	"bytes"
	"database/sql/driver"
	"encoding"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/internal/wire"
)

// jsonObject has pointers so that a missing field shows.
type jsonObject struct {
	Amount   *exact.Decimal `json:"amount"`
	Currency *string        `json:"currency"`
}

// MarshalJSON writes {"amount":"12.30","currency":"USD"}.
func (m Money) MarshalJSON() ([]byte, error) { return json.Marshal(jsonObject{&m.amount, &m.currency}) }

// UnmarshalJSON reads that object, whose amount may also be a number, or a string such as "12.30 USD". null changes
// nothing.
func (m *Money) UnmarshalJSON(data []byte) error {
	const op = "money.Money.UnmarshalJSON"
	data = bytes.TrimSpace(data)
	if string(data) == "null" {
		return nil
	}
	var text string
	if bytes.HasPrefix(data, []byte{'"'}) && json.Unmarshal(data, &text) == nil {
		return m.store(decodeText(op, text))
	}
	var object jsonObject
	err := json.Unmarshal(data, &object)
	switch {
	case errors.Is(err, exact.ErrSyntax), errors.Is(err, exact.ErrTooLarge):
		return fmt.Errorf("%s: %w", op, err)
	case err != nil, object.Amount == nil, object.Currency == nil:
		return fmt.Errorf(`%s: %w: expected {"amount":"12.30","currency":"USD"} or "12.30 USD"`, op, exact.ErrSyntax)
	}
	return m.store(decoded(op, *object.Amount, *object.Currency))
}

// UnmarshalYAML reads a string such as "12.30 USD", or a mapping with just the keys amount and currency. The YAML
// libraries call it.
func (m *Money) UnmarshalYAML(decode func(any) error) error {
	const op = "money.Money.UnmarshalYAML"
	var fields map[string]yamlScalar
	if decode(&fields) != nil || fields == nil {
		return wire.UnmarshalYAML(op, m, decode)
	}
	digits, hasAmount := fields["amount"]
	currency, hasCurrency := fields["currency"]
	if len(fields) != 2 || !hasAmount || !hasCurrency {
		return fmt.Errorf(`%s: %w: expected {amount: "12.30", currency: USD} or 12.30 USD`, op, exact.ErrSyntax)
	}
	amount, err := exact.ParseDecimal(string(digits))
	if err != nil {
		return fmt.Errorf("%s: %w", op, err)
	}
	return m.store(decoded(op, amount, string(currency)))
}

// A yamlScalar takes a number as it is written, and not through a float.
type yamlScalar string

func (s *yamlScalar) UnmarshalText(text []byte) error {
	*s = yamlScalar(text)
	return nil
}

// Value implements [driver.Valuer] with the text of String, for a text column. To compute in SQL, store Amount and
// Currency in two columns instead.
func (m Money) Value() (driver.Value, error) {
	amount, err := m.amount.Value()
	if err != nil {
		return nil, err
	}
	return amount.(string) + m.suffix(), nil
}

// Scan implements [database/sql.Scanner] for text. NULL is [exact.ErrDomain]: scan it into a sql.Null[Money] or a *Money.
func (m *Money) Scan(src any) error {
	const op = "money.Money.Scan"
	switch src := src.(type) {
	case string:
		return m.store(decodeText(op, src))
	case []byte:
		return m.store(decodeText(op, string(src)))
	case nil:
		return fmt.Errorf("%s: %w: NULL is not money; scan into a sql.Null or a pointer", op, exact.ErrDomain)
	}
	return fmt.Errorf("%s: %w: a %T has no currency; scan it into an exact.Decimal", op, exact.ErrDomain, src)
}

// A binary form is the version, a letter for the type, the length of the code, the code, and a form of package exact.
const (
	binaryVersion = 1

	tagMoney       = 'M'
	tagAccumulator = 'S'
)

func appendBinary(buf []byte, tag byte, code string, body encoding.BinaryAppender) ([]byte, error) {
	longer, err := body.AppendBinary(append(append(buf, binaryVersion, tag, byte(len(code))), code...))
	if err != nil {
		return buf, err
	}
	return longer, nil
}

// readBinary decodes the body and returns the code, which is empty or well formed.
func readBinary(op string, data []byte, tag byte, body encoding.BinaryUnmarshaler) (code string, err error) {
	r := wire.Reader{Op: op, Data: data}
	r.Header(binaryVersion, tag)
	code = string(r.Take(uint64(r.Byte())))
	if clean, _ := wellFormed(op, code); clean != code {
		r.Fail("the currency code is malformed")
	}
	if r.Err != nil {
		return "", r.Err
	}
	if err := body.UnmarshalBinary(data[r.At:]); err != nil {
		return "", fmt.Errorf("%s: %w", op, err)
	}
	return code, nil
}

func corrupt(op, cause string) error { return fmt.Errorf("%s: %w: %s", op, exact.ErrSyntax, cause) }

// AppendBinary implements [encoding.BinaryAppender]. The form is versioned.
func (m Money) AppendBinary(buf []byte) ([]byte, error) {
	return appendBinary(buf, tagMoney, m.currency, m.amount)
}

// MarshalBinary implements [encoding.BinaryMarshaler], which gob uses too.
func (m Money) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary implements [encoding.BinaryUnmarshaler].
func (m *Money) UnmarshalBinary(data []byte) error {
	const op = "money.Money.UnmarshalBinary"
	var amount exact.Decimal
	code, err := readBinary(op, data, tagMoney, &amount)
	if err == nil && code == "" && !amount.IsZero() {
		err = corrupt(op, "the amount has no currency")
	}
	return m.store(Money{amount, code}, err)
}

// AppendBinary implements [encoding.BinaryAppender]. The form is versioned.
func (a Accumulator) AppendBinary(buf []byte) ([]byte, error) {
	return appendBinary(buf, tagAccumulator, a.currency, a.amounts)
}

// MarshalBinary implements [encoding.BinaryMarshaler], which gob uses too.
func (a Accumulator) MarshalBinary() ([]byte, error) { return a.AppendBinary(nil) }

// UnmarshalBinary implements [encoding.BinaryUnmarshaler]. It replaces what a holds.
func (a *Accumulator) UnmarshalBinary(data []byte) (err error) {
	const op = "money.Accumulator.UnmarshalBinary"
	var z Accumulator
	if z.currency, err = readBinary(op, data, tagAccumulator, &z.amounts); err != nil {
		return err
	}
	if !z.possible() {
		return corrupt(op, "no money has that currency, sum, minimum and maximum")
	}
	*a = z
	return nil
}

// MarshalText implements [encoding.TextMarshaler], which JSON uses too, with the binary form in base64.
func (a Accumulator) MarshalText() ([]byte, error) { return wire.MarshalBase64(a) }

// UnmarshalText implements [encoding.TextUnmarshaler]. It replaces what a holds.
func (a *Accumulator) UnmarshalText(text []byte) error {
	return wire.UnmarshalBase64("money.Accumulator.UnmarshalText", a, text)
}

// UnmarshalYAML reads a string as UnmarshalText does, and refuses any other node. The YAML libraries call it.
func (a *Accumulator) UnmarshalYAML(decode func(any) error) error {
	return wire.UnmarshalYAML("money.Accumulator.UnmarshalYAML", a, decode)
}

// possible reports whether money could have given a: its results are decimals, a currency came with an amount, and
// any amount but zero came with a currency.
func (a Accumulator) possible() bool {
	if a.Count() == 0 {
		return a.currency == ""
	}
	_, sumErr := a.amounts.DecimalSum()
	least, minErr := a.Min()
	most, maxErr := a.Max()
	return errors.Join(sumErr, minErr, maxErr) == nil && (a.currency != "" || least.IsZero() && most.IsZero())
}

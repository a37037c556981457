// Package money is an exact amount in a currency.
//
// A [Money] is an [exact.Decimal] and a currency code. It is immutable and safe to share. Nothing rounds until
// [Money.Round] is called, mixing currencies is an error, and the shares from [Money.Split] and [Money.Allocate] always
// add up.
//
// The known currencies are those to which ISO 4217 gives a minor unit, recently withdrawn ones such as BGN, and those
// added by [Register]. [New] and the parsers refuse any other code, which catches typing errors. The decoders (text, JSON,
// YAML, binary and SQL) accept every well-formed code as it is written, so stored money always decodes and adds.
//
// Other errors wrap those of package exact, such as [exact.ErrSyntax] and [exact.ErrEmpty].
package money

import "errors"

// The errors, for errors.Is.
var (
	// ErrCurrencyMismatch reports an operation on two currencies.
	ErrCurrencyMismatch = errors.New("currencies differ")
	// ErrUnknownCurrency reports a code that is malformed, or whose minor unit is not known.
	ErrUnknownCurrency = errors.New("unknown currency")
)

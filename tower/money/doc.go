// Package money is an exact amount in a currency.
//
// A [Money] is an [exact.Decimal] and a currency code. It is immutable and safe to share. Nothing rounds until
// [Money.Round] is called, mixing currencies is an error, and the shares from [Money.Split] and [Money.Allocate] always
// add up.
//
// Currencies and their minor units are ISO 4217's, and those added by [Register]. [New] and the parsers refuse any other
// code, which catches typing errors. The decoders (text, JSON, binary and SQL) accept every well-formed code, so stored
// money still decodes and adds after its currency is withdrawn.
//
// Other errors wrap those of package exact, such as [exact.ErrSyntax] and [exact.ErrEmpty].
package money

import "errors"

// The errors, for errors.Is.
var (
	// ErrCurrencyMismatch reports an operation on two currencies.
	ErrCurrencyMismatch = errors.New("currencies differ")
	// ErrUnknownCurrency reports a code that is neither in ISO 4217 nor registered, or that is malformed.
	ErrUnknownCurrency = errors.New("unknown currency")
)

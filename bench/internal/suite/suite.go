// Package suite defines what is timed: the operations, their operands, and how numtower and math/big do each.
package suite

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/numtower/numtower/asm"
)

// A Library is one contestant: a tier of numtower, or a rival.
type Library struct {
	Name    string             // the X of impl=X
	Version string             // which build of a rival this is, if reports should say
	Ops     map[string]Prepare // by Op.Name
	tier    *asm.Tier
}

// Prepare converts an input to a library's own form. An error is the reason why the library can't hold it.
type Prepare func(in Input) (Runner, error)

// A Runner is one library's way to do one case.
type Runner struct {
	Run    func(from, to int) // does the operation on operands i mod their count, for i in [from, to)
	Result func() string      // the latest result, in a form that every library shares
	Free   func()             // may be nil
}

// Close releases whatever the garbage collector can't.
func (r Runner) Close() {
	if r.Free != nil {
		r.Free()
	}
}

// With calls f with the library's tier in use, if it has one.
func (l Library) With(f func()) {
	if l.tier != nil {
		defer UseTier(*l.tier)()
	}
	f()
}

// UseTier switches to a supported tier, and returns the function that switches back.
func UseTier(tier asm.Tier) (restore func()) {
	before := asm.Active()
	check(asm.Use(tier))
	return func() { check(asm.Use(before)) }
}

// IsTier reports whether a library's name is that of one of numtower's tiers.
func IsTier(name string) bool {
	_, err := asm.ParseTier(name)
	return err == nil
}

// A Case is an operation at one size.
type Case struct {
	Op   *Op
	Size int
}

func (c Case) String() string { return fmt.Sprintf("%s at %d %s", c.Op.Name, c.Size, c.Op.Unit) }

// BenchmarkName returns the case's name in the Go benchmark format, less the word Benchmark.
func (c Case) BenchmarkName(library string) string {
	return fmt.Sprintf("%s/%s=%d/impl=%s", c.Op.Title, c.Op.Unit, c.Size, library)
}

// Hex is the shared form of integer results.
func Hex(xs ...*big.Int) string {
	texts := make([]string, len(xs))
	for i, x := range xs {
		texts[i] = x.Text(16)
	}
	return strings.Join(texts, " ")
}

// Convert maps a column of an input to a library's form.
func Convert[From, To any](xs []From, convert func(From) To) []To {
	zs := make([]To, len(xs))
	for i, x := range xs {
		zs[i] = convert(x)
	}
	return zs
}

// Must is for calls that can't fail on the operands of this package.
func Must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

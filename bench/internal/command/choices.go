package command

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/bench/internal/machine"
	"github.com/numtower/numtower/bench/internal/suite"
)

const sizeForms = "write a whole number such as 4096, 64k, 1M or 1e6, or a range such as 256..1M or 256..1M:4"

// parseSize reads a positive whole number, where k, M and G are powers of 1024.
func parseSize(text string) (int64, error) {
	number, scale := strings.ToLower(strings.TrimSpace(text)), 1.0
	for i, suffix := range []string{"k", "m", "g", "t"} {
		if rest, ok := strings.CutSuffix(number, suffix); ok {
			number, scale = rest, math.Pow(1024, float64(i+1))
			break
		}
	}
	x, err := strconv.ParseFloat(number, 64)
	if x *= scale; err != nil || !(x >= 1) || x != math.Floor(x) {
		return 0, usagef("bad size %q: %s", text, sizeForms)
	} else if x > 1<<53 {
		return 0, usagef("size %s can't fit in memory", text)
	}
	return int64(x), nil
}

// parseSizes expands sizes and ranges. A range FROM..TO:FACTOR grows by the factor, or doubles, and includes both ends.
func parseSizes(texts []string) ([]int64, error) {
	const leastFactor = 1.01
	var sizes []int64
	for _, text := range texts {
		ends, step, stepped := strings.Cut(text, ":")
		first, last, isRange := strings.Cut(ends, "..")
		if !isRange {
			first, last = text, text
		}
		from, err := parseSize(first)
		if err != nil {
			return nil, err
		}
		to, err := parseSize(last)
		if err != nil {
			return nil, err
		}
		factor := 2.0
		if stepped {
			factor, err = strconv.ParseFloat(step, 64)
		}
		if err != nil || !(factor >= leastFactor) || from > to {
			return nil, usagef("bad range %q: write FROM..TO or FROM..TO:FACTOR, rising, with a factor of at least %v", text, leastFactor)
		}
		for size := float64(from); size < float64(to); size *= factor {
			sizes = append(sizes, int64(math.Round(size)))
		}
		sizes = append(sizes, to)
	}
	slices.Sort(sizes)
	return slices.Compact(sizes), nil
}

// chooseCases returns each operation at the sizes, or at its own if there are none.
func chooseCases(opNames, sizeTexts []string, libraries int) ([]suite.Case, error) {
	ops, err := suite.Select(splitCommas(opNames)...)
	if err != nil {
		return nil, usageError{err}
	}
	chosen, err := parseSizes(sizeTexts)
	if err != nil {
		return nil, err
	}
	var cases []suite.Case
	memory := machine.Memory()
	for _, op := range ops {
		sizes := chosen
		if len(sizes) == 0 {
			sizes = suite.Convert(op.Sizes, func(size int) int64 { return int64(size) })
		}
		for _, size := range sizes {
			c, err := op.At(size, libraries, memory)
			if err != nil {
				return nil, usageError{err}
			}
			cases = append(cases, c)
		}
	}
	return cases, nil
}

// splitCommas lets arguments be listed as the values of a flag are.
func splitCommas(args []string) []string { return strings.Split(strings.Join(args, ","), ",") }

// chooseTiers returns the named tiers, slowest first, or the active one if there are no names.
func chooseTiers(names ...string) ([]asm.Tier, error) {
	var tiers []asm.Tier
	for _, name := range names {
		if strings.EqualFold(name, "all") {
			tiers = append(tiers, asm.Supported()...)
			continue
		}
		tier, err := machine.SupportedTier(name)
		if err != nil {
			return nil, usageError{err}
		}
		tiers = append(tiers, tier)
	}
	if len(tiers) == 0 {
		return []asm.Tier{asm.Active()}, nil
	}
	slices.Sort(tiers)
	return slices.Compact(tiers), nil
}

// chooseTier returns the named tier, or the active one for "".
func chooseTier(name string) (asm.Tier, error) {
	if name == "" {
		return asm.Active(), nil
	}
	tier, err := machine.SupportedTier(name)
	if err != nil {
		return tier, usageError{err}
	}
	return tier, nil
}

// chooseRivals returns math/big and the named rivals.
func chooseRivals(available []suite.Library, names []string) ([]suite.Library, error) {
	known := suite.Convert(available, func(l suite.Library) string { return l.Name })
	wanted := map[string]bool{suite.BigName: true}
	for _, name := range names {
		name = libraryName(name)
		if wanted[name] = true; name != "all" && !slices.Contains(known, name) {
			return nil, usagef("unknown rival %q: this build has %s (GMP needs cgo and the build tag gmp, MPFR the tag mpfr too, "+
				"the other Go libraries are in the module bench/rivals, and --tiers chooses ours)", name, strings.Join(known, ", "))
		}
	}
	return slices.DeleteFunc(slices.Clone(available), func(l suite.Library) bool { return !wanted["all"] && !wanted[l.Name] }), nil
}

// libraryName lets math/big be written in full.
func libraryName(text string) string { return strings.TrimPrefix(strings.ToLower(text), "math/") }

// positive checks a flag's value.
func positive[T int | time.Duration](flag string, value T) error {
	if value <= 0 {
		return usagef("--%s must be more than 0, not %v", flag, value)
	}
	return nil
}

package suite

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/numtower/numtower/bench/internal/workload"
	"github.com/numtower/numtower/internal/nat"
)

// An Op is an operation or a whole workload.
type Op struct {
	Name  string // on the command line
	Title string // in benchmark names
	Group string
	Unit  string // what a size counts
	Sizes []int  // the default ones
	Least int

	// Check, if there is one, judges a result without another library's help.
	Check func(size int, result string) error

	most       int                        // if the limit on a number's size is not the only one
	longest    func(size float64) float64 // the bits of the longest number, or of all if there are many
	fill       filler
	columnBits int
}

// The groups.
const (
	Engine    = "engine"
	Tower     = "tower"
	Decimal   = "decimal"
	Workloads = "workloads"
)

// Groups lists the groups.
var Groups = []string{Engine, Tower, Decimal, Workloads}

var engineSizes = []int{256, 1024, 4096, 16384, 65536, 262144, 1048576}

// Ops lists every operation.
var Ops = []*Op{
	onBits(Engine, "add", "Add", numbers(1, 1), straightBits, engineSizes...),
	onBits(Engine, "mul", "Mul", numbers(1, 1), straightBits, engineSizes...),
	onBits(Engine, "sqr", "Sqr", numbers(1), straightBits, engineSizes...),
	onBits(Engine, "mul-lopsided", "MulLopsided", numbers(1, 0.1), straightBits, engineSizes[1:]...),
	onBits(Engine, "divmod", "DivMod", numbers(2, 1), branchyBits, engineSizes...),
	onBits(Engine, "gcd", "GCD", numbers(1, 1), branchyBits, engineSizes...),
	onBits(Engine, "sqrt", "Sqrt", numbers(2), branchyBits, engineSizes...),
	onBits(Engine, "expmod", "ExpMod", numbers(1, 1, 1), powerBits, 256, 512, 1024, 2048, 4096, 8192),
	onBits(Engine, "format", "Format", numbers(1), branchyBits, engineSizes...),
	onBits(Engine, "parse", "Parse", numerals, branchyBits, engineSizes...),

	onBits(Tower, "int-add", "IntAdd", numbers(1, 1), straightBits, 29, 60, 256, 4096),
	onBits(Tower, "int-mul", "IntMul", numbers(1, 1), straightBits, 29, 60, 256, 4096),
	onBits(Tower, "ratio-add", "RatioAdd", fractions, branchyBits, 14, 60, 256, 4096),
	onBits(Tower, "ratio-mul", "RatioMul", fractions, branchyBits, 14, 60, 256, 4096),

	onAmounts("decimal-add", "DecimalAdd"),
	onAmounts("decimal-mul", "DecimalMul"),
	onAmounts("decimal-parse", "DecimalParse"),
	onAmounts("decimal-format", "DecimalFormat"),

	{
		Name: "pi", Title: "Pi", Group: Workloads, Unit: "digits", Sizes: []int{1_000_000}, Least: 10,
		Check: workload.CheckPi, longest: times(11),
	},
	{
		Name: "fibonacci", Title: "Fibonacci", Group: Workloads, Unit: "index", Sizes: []int{10_000_000}, Least: 1,
		Check: workload.CheckFibonacci, longest: times(0.7),
	},
	{
		Name: "factorial", Title: "Factorial", Group: Workloads, Unit: "factors", Sizes: []int{200_000}, Least: 1,
		Check: workload.CheckFactorial, longest: func(n float64) float64 { return n * math.Log2(n) },
	},
	{
		Name: "lucas-lehmer", Title: "LucasLehmer", Group: Workloads, Unit: "bits", Sizes: []int{21701}, Least: 3,
		Check: workload.CheckLucasLehmer, longest: times(2), most: workload.MaxMersenneExponent,
	},
	{
		Name: "harmonic", Title: "Harmonic", Group: Workloads, Unit: "terms", Sizes: []int{5000}, Least: 1,
		Check: workload.CheckHarmonic, longest: times(3),
	},
	{
		Name: "hilbert", Title: "Hilbert", Group: Workloads, Unit: "rows", Sizes: []int{60}, Least: 1,
		Check: workload.CheckHilbert, longest: func(n float64) float64 { return n * n * (n + 100) / 4 },
	},
	{
		Name: "ledger", Title: "Ledger", Group: Workloads, Unit: "rows", Sizes: []int{10_000_000}, Least: 1,
		Check: workload.CheckLedger, longest: times(0), most: math.MaxInt32,
	},
}

func onBits(group, name, title string, fill filler, columnBits int, sizes ...int) *Op {
	return &Op{
		Name: name, Title: title, Group: group, Unit: "bits", Sizes: sizes, Least: 2,
		longest: times(2), fill: fill, columnBits: columnBits,
	}
}

func onAmounts(name, title string) *Op {
	return &Op{
		Name: name, Title: title, Group: Decimal, Unit: "digits", Sizes: []int{7, 18, 36}, Least: AmountPlaces + 1,
		longest: times(7), fill: amounts, columnBits: straightBits,
	}
}

func times(factor float64) func(float64) float64 {
	return func(size float64) float64 { return factor * size }
}

// Find returns the operation with a name or a title, in any case, or nil.
func Find(name string) *Op {
	for _, op := range Ops {
		if strings.EqualFold(name, op.Name) || strings.EqualFold(name, op.Title) {
			return op
		}
	}
	return nil
}

// Select returns the operations that names call for, each once. A name may also be a group, or "all".
func Select(names ...string) ([]*Op, error) {
	var ops []*Op
	for _, name := range names {
		named, known := Find(name), false
		for _, op := range Ops {
			if op == named || strings.EqualFold(name, op.Group) || strings.EqualFold(name, "all") {
				if known = true; !slices.Contains(ops, op) {
					ops = append(ops, op)
				}
			}
		}
		if !known {
			return nil, fmt.Errorf("unknown operation %q: choose from %s, or the groups %s, all",
				name, strings.Join(Convert(Ops, func(op *Op) string { return op.Name }), ", "), strings.Join(Groups, ", "))
		}
	}
	return ops, nil
}

// copiesPerLibrary bounds the memory of one library, as a multiple of the longest number: operands, results, text,
// transforms, and the garbage collector's slack.
const copiesPerLibrary = 24

// At returns the operation at a size, or the reason why that many libraries can't run it in that many bytes.
func (op *Op) At(size int64, libraries int, memory uint64) (Case, error) {
	longest := op.longest(float64(size))
	need := longest / 8 * copiesPerLibrary * float64(libraries)
	var cause string
	switch {
	case size < int64(op.Least):
		cause = fmt.Sprintf("the least size is %d", op.Least)
	case op.most > 0 && size > int64(op.most):
		cause = fmt.Sprintf("the greatest size is %d", op.most)
	case need > float64(memory):
		cause = fmt.Sprintf("it needs about %.1f GiB of memory, and there is %.1f GiB", need/(1<<30), float64(memory)/(1<<30))
	case longest > nat.MaxBits:
		cause = fmt.Sprintf("it needs numbers past the limit of %d bits", uint64(nat.MaxBits))
	default:
		return Case{op, int(size)}, nil
	}
	return Case{}, fmt.Errorf("%s at %d %s is refused: %s", op.Name, size, op.Unit, cause)
}

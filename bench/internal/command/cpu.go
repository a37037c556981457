package command

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/bench/internal/machine"
)

type cpuCommand struct{}

func (cpuCommand) Run(env *environment) error {
	var text strings.Builder
	line := func(label, value string) { fmt.Fprintf(&text, "%-10s %s\n", label, value) }
	line("cpu", machine.CPU())
	line("cores", machine.Cores())
	line("caches", machine.Caches())
	line("memory", fmt.Sprintf("%.1f GiB", float64(machine.Memory())/(1<<30)))
	line("go", fmt.Sprintf("%s %s/%s", runtime.Version(), runtime.GOOS, runtime.GOARCH))
	label := "features"
	for features := range slices.Chunk(machine.Features(), 8) {
		line(label, strings.Join(features, " "))
		label = ""
	}
	for _, l := range env.rivals {
		if l.Version != "" {
			line(l.Name, l.Version)
		}
	}
	text.WriteString("\ntiers\n")
	for _, tier := range machine.Tiers {
		state := "available"
		if why := machine.WhyMissing(tier); why != "" {
			state = "missing: " + why
		} else if tier == asm.Active() {
			state = "in use"
		}
		line("  "+tier.String(), state)
	}
	_, err := fmt.Fprint(env.stdout, text.String())
	return err
}

package numtower

import (
	"embed"

	"github.com/numtower/numtower/internal/towergo"
)

// Command towergo carries the engine's sources. Only a package above their folders can embed them, so this one does,
// and hands them down rather than export them.
//
//go:embed asm internal LICENSE internal/towergo/_hooks
var sources embed.FS

func init() { towergo.Sources = sources }

// Command pisot does proved computation with Pisot numbers and huge powers.
// Run "pisot --help" for its commands.
package main

import (
	"os"

	"github.com/pisot/pisot/internal/cli"
)

func main() { os.Exit(cli.Main()) }

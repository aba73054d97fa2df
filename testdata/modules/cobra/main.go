package main

import (
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"
)

func main() {
	root := &cobra.Command{Use: "tool", Short: "Does things"}
	greet := &cobra.Command{Use: "greet NAME", Short: "Greets", Args: cobra.ExactArgs(1)}
	wait := greet.Flags().DurationP("wait", "w", time.Second, "how long to wait")
	tags := greet.Flags().StringSlice("tag", nil, "tags to add")
	greet.Run = func(_ *cobra.Command, args []string) { fmt.Println(args, *wait, *tags) }
	root.AddCommand(greet)
	root.SetErr(os.Stdout)
	for _, args := range [][]string{{"greet", "you", "-w2m", "--tag=a,b"}, {"gret"}, {"help", "greet"}} {
		root.SetArgs(args)
		root.Execute()
	}
}

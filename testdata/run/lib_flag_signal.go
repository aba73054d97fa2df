package main

import (
	"context"
	"flag"
	"fmt"
	"net"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"
)

func main() {
	for _, line := range []string{"-v -n=0x10 --wait 2s -ip ::1 -- -x", "-n 1e3", "-v=maybe", "-name", "---n", "-other", "-h"} {
		set := flag.NewFlagSet("tool", flag.ContinueOnError)
		var usage strings.Builder
		set.SetOutput(&usage)
		verbose, count := set.Bool("v", false, "say more"), set.Int("n", 3, "repeat `times`\nat most")
		set.String("name", "gopher", "who")
		wait := set.Duration("wait", 0, "pause")
		var ip net.IP
		set.TextVar(&ip, "ip", net.IPv4(127, 0, 0, 1), "address")
		fmt.Println(set.Parse(strings.Fields(line)), *verbose, *count, *wait, ip, set.Args(), set.NFlag())
		if line == "-h" {
			fmt.Print(usage.String())
		}
	}

	arrived := make(chan os.Signal, 1)
	signal.Notify(arrived, syscall.SIGTERM)
	syscall.Kill(os.Getpid(), syscall.SIGTERM)
	fmt.Println(<-arrived)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	self, _ := os.FindProcess(os.Getpid())
	time.AfterFunc(time.Millisecond, func() { self.Signal(os.Interrupt) })
	<-ctx.Done()
	fmt.Println(ctx.Err(), context.Cause(ctx))
}

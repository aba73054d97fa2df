// Shop is a small HTTP service. It serves prices through a cache, and fills orders on a pool of workers.
package main

import (
	"context"
	"flag"
	"log"
	"net"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	address := flag.String("listen", "localhost:8080", "the address to serve on")
	file := flag.String("catalog", "catalog.json", "the items for sale")
	flag.Parse()

	store, err := OpenStore(*file)
	if err != nil {
		log.Fatal(err)
	}
	listener, err := net.Listen("tcp", *address)
	if err != nil {
		log.Fatal(err)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	log.Println("serving on", listener.Addr())
	if err := NewShop(store).Serve(ctx, listener); err != nil {
		log.Fatal(err)
	}
}

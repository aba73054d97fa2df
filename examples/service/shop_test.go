package main

import (
	"context"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
)

func together(calls ...func()) {
	var wg sync.WaitGroup
	for _, call := range calls {
		wg.Go(call)
	}
	wg.Wait()
}

func newShop(t *testing.T) *Shop {
	store, err := OpenStore("catalog.json")
	if err != nil {
		t.Fatal(err)
	}
	shop := NewShop(store)
	t.Cleanup(shop.Close)
	return shop
}

var client = &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}

// send returns the status and the body, or 0 and the error.
func send(method, url string) (int, string) {
	request, _ := http.NewRequest(method, url, nil)
	reply, err := client.Do(request)
	if err != nil {
		return 0, err.Error()
	}
	defer reply.Body.Close()
	body, _ := io.ReadAll(reply.Body)
	return reply.StatusCode, strings.TrimSpace(string(body))
}

func serve(t *testing.T, shop *Shop) string {
	server := httptest.NewServer(shop.Handler())
	t.Cleanup(server.Close)
	return server.URL
}

func count(shop *Shop, state string) (n int) {
	for _, order := range shop.Orders() {
		if order.State == state {
			n++
		}
	}
	return n
}

func TestNewPriceIsServed(t *testing.T) {
	url := serve(t, newShop(t)) + "/prices/tea"
	together(func() { send("GET", url) }, func() { send("PUT", url+"?to=5") })
	if _, price := send("GET", url); price != "5" {
		t.Errorf("the price is %s after it was set to 5", price)
	}
}

func TestLastItemIsSoldOnce(t *testing.T) {
	shop := newShop(t)
	url := serve(t, shop) + "/orders/kettle"
	together(func() { send("POST", url) }, func() { send("POST", url) })
	shop.Close()
	if filled, late := count(shop, "filled"), count(shop, "sold out"); filled != 1 || late != 1 {
		t.Errorf("%d filled and %d sold out, want one of each", filled, late)
	}
}

func TestOrderIsListed(t *testing.T) {
	url := serve(t, newShop(t)) + "/orders"
	send("POST", url+"/tea")
	if _, list := send("GET", url); !strings.Contains(list, `"item":"tea"`) {
		t.Errorf("the orders are %s", list)
	}
}

func TestShutdownLosesNoOrder(t *testing.T) {
	shop := newShop(t)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	url := "http://" + listener.Addr().String() + "/orders/tea"
	var first, second int
	together(
		func() {
			if err := shop.Serve(ctx, listener); err != nil {
				t.Error(err)
			}
		},
		func() { first, _ = send("POST", url); stop() },
		// This one may come too late to connect, but must not be taken and then dropped.
		func() { second, _ = send("POST", url) },
	)
	if first != http.StatusAccepted || second != http.StatusAccepted && second != 0 {
		t.Errorf("the replies were %d and %d", first, second)
	}
	if orders, filled := len(shop.Orders()), count(shop, "filled"); filled != orders {
		t.Errorf("%d of %d orders were filled", filled, orders)
	}
}

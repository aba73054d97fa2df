// A gRPC server and its client over loopback: unary calls, streams, metadata, statuses and a deadline.
package main

import (
	"context"
	"fmt"
	"io"
	"net"
	"strings"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/encoding/gzip"
	"google.golang.org/grpc/health"
	healthpb "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"
	"google.golang.org/protobuf/types/known/structpb"
	"google.golang.org/protobuf/types/known/wrapperspb"
)

func describe(_ any, ctx context.Context, decode func(any) error, _ grpc.UnaryServerInterceptor) (any, error) {
	var text wrapperspb.StringValue
	if err := decode(&text); err != nil {
		return nil, err
	}
	switch text.Value {
	case "":
		return nil, must(status.New(codes.InvalidArgument, "nothing to describe").WithDetails(durationpb.New(1500 * time.Millisecond))).Err()
	case "wait":
		<-ctx.Done()
		return nil, status.FromContextError(ctx.Err()).Err()
	}
	grpc.SetTrailer(ctx, metadata.Pairs("thanks", metadata.ValueFromIncomingContext(ctx, "caller")[0]))
	return structpb.NewStruct(map[string]any{"bytes": len(text.Value), "start": []any{strings.Fields(text.Value)[0], true, nil}})
}

func total(_ any, stream grpc.ServerStream) error {
	for sum := int64(0); ; {
		var n wrapperspb.Int64Value
		if err := stream.RecvMsg(&n); err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		sum += n.Value
		if err := stream.SendMsg(wrapperspb.Int64(sum)); err != nil {
			return err
		}
	}
}

var service = grpc.ServiceDesc{
	ServiceName: "example.Clerk",
	Methods:     []grpc.MethodDesc{{MethodName: "Describe", Handler: describe}},
	Streams:     []grpc.StreamDesc{{StreamName: "Total", Handler: total, ServerStreams: true, ClientStreams: true}},
}

func main() {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	server, checker := grpc.NewServer(), health.NewServer()
	server.RegisterService(&service, nil)
	healthpb.RegisterHealthServer(server, checker)
	served := make(chan error)
	go func() { served <- server.Serve(listener) }()

	conn := must(grpc.NewClient(listener.Addr().String(), grpc.WithTransportCredentials(insecure.NewCredentials())))
	ctx := metadata.AppendToOutgoingContext(context.Background(), "caller", "ada")
	fmt.Println(must(healthpb.NewHealthClient(conn).Check(ctx, &healthpb.HealthCheckRequest{})).Status)

	call := func(ctx context.Context, method, text string, options ...grpc.CallOption) *status.Status {
		var answer structpb.Struct
		var trailer metadata.MD
		err := conn.Invoke(ctx, "/example.Clerk/"+method, wrapperspb.String(text), &answer, append(options, grpc.Trailer(&trailer))...)
		wire := must(proto.MarshalOptions{Deterministic: true}.Marshal(&answer))
		fmt.Printf("%v %v %x %v\n", status.Code(err), answer.AsMap(), wire, trailer["thanks"])
		return status.Convert(err)
	}
	call(ctx, "Describe", "héllo over there")
	call(ctx, "Describe", strings.Repeat("long ", 200_000))
	call(ctx, "Describe", strings.Repeat("packed ", 1000), grpc.UseCompressor(gzip.Name))
	refused := call(ctx, "Describe", "")
	fmt.Println(refused.Message(), refused.Details()[0].(*durationpb.Duration).AsDuration())
	fmt.Println(call(ctx, "Missing", "").Message())
	hurried, cancel := context.WithTimeout(ctx, 50*time.Millisecond)
	call(hurried, "Describe", "wait")
	cancel()

	stream := must(conn.NewStream(ctx, &service.Streams[0], "/example.Clerk/Total"))
	var sum wrapperspb.Int64Value
	for _, n := range []int64{1, -20, 1 << 60} {
		stream.SendMsg(wrapperspb.Int64(n))
		err := stream.RecvMsg(&sum)
		fmt.Println(sum.Value, err)
	}
	stream.CloseSend()
	fmt.Println(stream.RecvMsg(&sum))

	watching := must(healthpb.NewHealthClient(conn).Watch(ctx, &healthpb.HealthCheckRequest{}))
	fmt.Println(must(watching.Recv()).Status)
	checker.Shutdown()
	fmt.Println(must(watching.Recv()).Status)
	conn.Close()
	server.GracefulStop()
	fmt.Println(<-served)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// The peer of bench/service.py: cpp-httplib with a handler that does nothing, on a free port of loopback.

#include <httplib.h>

#include <iostream>

int main() {
  constexpr std::size_t kThreads = 32;  // each connection holds one
  httplib::Server server;
  server.set_tcp_nodelay(true).set_keep_alive_max_count(1'000'000'000);
  server.new_task_queue = [] { return new httplib::ThreadPool(kThreads); };
  server.Post("/v1/rewrite", [](const httplib::Request&, httplib::Response&) {});
  std::cout << "Listening on http://127.0.0.1:" << server.bind_to_any_port("127.0.0.1") << std::endl;
  return server.listen_after_bind() ? 0 : 1;
}

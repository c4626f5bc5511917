// Loads oneTBB when it is first called, as lazy_libxml2.cpp does libxml2. These are the entry points of its
// stable interface that the program uses.

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include "service/cli/lazy_symbol.hpp"

namespace tbb::detail::r1 {
namespace {

template <typename Function>
Function* tbb_symbol(const char* mangled) {
  return equipath::service::lazy_symbol<Function*>(EQUIPATH_TBB, mangled);
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
void* allocate(d1::small_object_pool*& a, std::size_t b) {
  static const auto function = tbb_symbol<void*(d1::small_object_pool*&, std::size_t)>(
      "_ZN3tbb6detail2r18allocateERPNS0_2d117small_object_poolEm");
  return function(a, b);
}

void* allocate(d1::small_object_pool*& a, std::size_t b, const d1::execution_data& c) {
  static const auto function =
      tbb_symbol<void*(d1::small_object_pool*&, std::size_t, const d1::execution_data&)>(
          "_ZN3tbb6detail2r18allocateERPNS0_2d117small_object_poolEmRKNS2_14execution_dataE");
  return function(a, b, c);
}

void* allocate_memory(std::size_t a) {
  static const auto function = tbb_symbol<void*(std::size_t)>("_ZN3tbb6detail2r115allocate_memoryEm");
  return function(a);
}

void deallocate(d1::small_object_pool& a, void* b, std::size_t c, const d1::execution_data& d) {
  static const auto function =
      tbb_symbol<void(d1::small_object_pool&, void*, std::size_t, const d1::execution_data&)>(
          "_ZN3tbb6detail2r110deallocateERNS0_2d117small_object_poolEPvmRKNS2_14execution_dataE");
  return function(a, b, c, d);
}

void deallocate_memory(void* a) {
  static const auto function = tbb_symbol<void(void*)>("_ZN3tbb6detail2r117deallocate_memoryEPv");
  return function(a);
}

void destroy(d1::task_group_context& a) {
  static const auto function =
      tbb_symbol<void(d1::task_group_context&)>("_ZN3tbb6detail2r17destroyERNS0_2d118task_group_contextE");
  return function(a);
}

void execute(d1::task_arena_base& a, d1::delegate_base& b) {
  static const auto function = tbb_symbol<void(d1::task_arena_base&, d1::delegate_base&)>(
      "_ZN3tbb6detail2r17executeERNS0_2d115task_arena_baseERNS2_13delegate_baseE");
  return function(a, b);
}

void execute_and_wait(d1::task& a, d1::task_group_context& b, d1::wait_context& c,
                      d1::task_group_context& d) {
  static const auto function = tbb_symbol<void(d1::task&, d1::task_group_context&, d1::wait_context&,
                                               d1::task_group_context&)>(
      "_ZN3tbb6detail2r116execute_and_waitERNS0_2d14taskERNS2_18task_group_contextERNS2_12wait_contextES6_");
  return function(a, b, c, d);
}

d1::slot_id execution_slot(const d1::execution_data* a) {
  static const auto function = tbb_symbol<d1::slot_id(const d1::execution_data*)>(
      "_ZN3tbb6detail2r114execution_slotEPKNS0_2d114execution_dataE");
  return function(a);
}

void initialize(d1::task_arena_base& a) {
  static const auto function =
      tbb_symbol<void(d1::task_arena_base&)>("_ZN3tbb6detail2r110initializeERNS0_2d115task_arena_baseE");
  return function(a);
}

void initialize(d1::task_group_context& a) {
  static const auto function = tbb_symbol<void(d1::task_group_context&)>(
      "_ZN3tbb6detail2r110initializeERNS0_2d118task_group_contextE");
  return function(a);
}

bool is_group_execution_cancelled(d1::task_group_context& a) {
  static const auto function = tbb_symbol<bool(d1::task_group_context&)>(
      "_ZN3tbb6detail2r128is_group_execution_cancelledERNS0_2d118task_group_contextE");
  return function(a);
}

void isolate_within_arena(d1::delegate_base& a, std::intptr_t b) {
  static const auto function = tbb_symbol<void(d1::delegate_base&, std::intptr_t)>(
      "_ZN3tbb6detail2r120isolate_within_arenaERNS0_2d113delegate_baseEl");
  return function(a, b);
}

int max_concurrency(const d1::task_arena_base* a) {
  static const auto function = tbb_symbol<int(const d1::task_arena_base*)>(
      "_ZN3tbb6detail2r115max_concurrencyEPKNS0_2d115task_arena_baseE");
  return function(a);
}

void notify_waiters(std::uintptr_t a) {
  static const auto function = tbb_symbol<void(std::uintptr_t)>("_ZN3tbb6detail2r114notify_waitersEm");
  return function(a);
}

void parallel_pipeline(d1::task_group_context& a, std::size_t b, const d1::filter_node& c) {
  static const auto function = tbb_symbol<void(d1::task_group_context&, std::size_t, const d1::filter_node&)>(
      "_ZN3tbb6detail2r117parallel_pipelineERNS0_2d118task_group_contextEmRKNS2_11filter_nodeE");
  return function(a, b, c);
}

void set_end_of_input(d1::base_filter& a) {
  static const auto function =
      tbb_symbol<void(d1::base_filter&)>("_ZN3tbb6detail2r116set_end_of_inputERNS0_2d111base_filterE");
  return function(a);
}

void spawn(d1::task& a, d1::task_group_context& b) {
  static const auto function = tbb_symbol<void(d1::task&, d1::task_group_context&)>(
      "_ZN3tbb6detail2r15spawnERNS0_2d14taskERNS2_18task_group_contextE");
  return function(a, b);
}

void terminate(d1::task_arena_base& a) {
  static const auto function =
      tbb_symbol<void(d1::task_arena_base&)>("_ZN3tbb6detail2r19terminateERNS0_2d115task_arena_baseE");
  return function(a);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

}  // namespace tbb::detail::r1

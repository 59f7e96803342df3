import { onMounted, onUnmounted, shallowRef, type Ref } from 'vue';

export interface Size {
  width: number;
  height: number;
}

/** An element's size. While the element is hidden, its last size stands. */
export function useSize(element: Ref<HTMLElement | undefined>): Ref<Size> {
  const size = shallowRef<Size>({ width: 0, height: 0 });
  const observer = new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width > 0 && contentRect.height > 0)
      size.value = { width: contentRect.width, height: contentRect.height };
  });
  onMounted(() => element.value && observer.observe(element.value));
  onUnmounted(() => observer.disconnect());
  return size;
}

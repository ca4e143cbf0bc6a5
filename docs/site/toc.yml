- name: Manual
  href: ../
  homepage: ../../README.md
- name: API reference
  href: ../../artifacts/api/
  topicUid: Nde

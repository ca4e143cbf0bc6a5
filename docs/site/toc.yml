- name: Manual
  href: ../toc.yml
  topicHref: ../../README.md
- name: API reference
  href: ../../artifacts/api/toc.yml
  topicUid: Nde
